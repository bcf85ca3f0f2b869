import { expect, test } from 'vitest';
import { MEMORY_ROOT, memoryProject } from '../project/memory-project';
import { LATEST_TY } from './edition';
import { RULE_NAMES, RULES } from './registry';

/** The rules found in an example, with its own rule on and every other at its default. */
function rulesIn(name, example) {
  const { files, isStub, pythonVersion = '3.13' } = RULES[name];
  const path = isStub ? 'main.pyi' : 'main.py';
  const settings = [`rules.${name} = "error"`, `environment.python-version = "${pythonVersion}"`];
  const project = memoryProject({ ...files, [path]: example }, settings, LATEST_TY);
  const rules = project.diagnostics(`${MEMORY_ROOT}/${path}`).map(({ rule }) => rule);
  return [...new Set(rules)].filter((rule) => rule !== 'revealed-type');
}

// The tests run without third-party packages.
const selfContained = RULE_NAMES.filter((name) => RULES[name].package === undefined);

test.each(selfContained)('%s finds its wrong example and accepts its right one', (name) => {
  const { wrong, right } = RULES[name];
  expect({ wrong: rulesIn(name, wrong), right: rulesIn(name, right) }).toEqual({ wrong: [name], right: [] });
});
