import { expect, test } from 'vitest';
import { memoryMachine } from '../../files/memory-file-system';
import { plainMembers } from '../../project/members';
import { Project } from '../../project/project';
import { Draft } from './draft';
import { presetChanges } from './presets';
import { ruleOverview } from './rule-overview';

function open(version, rules = '') {
  const machine = memoryMachine({
    'ty.toml': `[rules]\n${rules}`,
    'uv.lock': `[[package]]\nname = "ty"\nversion = "${version}"\n`,
    'a.py': 'import gone\nfrom os import lacking\n',
  });
  const draft = new Draft(machine, { folder: '/project' });
  const after = (...changes) => {
    draft.apply(changes);
    return draft.current.text.replace('[rules]\n', '');
  };
  return { machine, draft, after, project: new Project(machine, { folder: '/project' }) };
}

const warn = (rule) => ({ kind: 'rule', rule, level: 'warn', override: null });

test.each([
  ['1.5.0', '', 'unresolved-import', 'import-not-found = "warn"\nmissing-module-member = "warn"\n'],
  ['0.0.104', '', 'missing-module-member', 'import-not-found = "warn"\n'],
  ['0.0.67', '', 'import-not-found', 'unresolved-import = "warn"\n'],
  ['1.5.0', '', 'invalid-dataclass', 'invalid-dataclass = "warn"\n'],
  ['1.5.0', 'unresolved-import = "error"\n', 'import-not-found', 'unresolved-import = "warn"\n'],
  [
    '1.5.0',
    'unresolved-import = "error"\n',
    'missing-module-member',
    'unresolved-import = "error"\nmissing-module-member = "warn"\n',
  ],
])('for ty %s and %j, %s', (version, before, rule, expected) => {
  expect(open(version, before).after(warn(rule))).toBe(expected);
});

test("what the project's ty would reject is refused", () => {
  expect(() => open('0.0.67').after(warn('redundant-condition'))).toThrow(
    '0.0.67, which does not have the rule',
  );
  const change = { kind: 'set', key: ['project-manager', 'script'], value: 'uv' };
  expect(() => open('0.0.100').after(change)).toThrow('does not have `project-manager.script`');
  expect(open('1.5.0').after(change)).toContain('script = "uv"');
});

test('a version is named in pyproject.toml, even when a ty.toml is in force, and later changes follow it', () => {
  const { machine, draft, after } = open('0.0.67');
  expect(
    after({ kind: 'set', key: ['tyscope', 'ty-version'], value: '1.5' }, warn('call-abstract-method')),
  ).toBe('abstract-method-call = "warn"\n');
  draft.save();
  expect(new TextDecoder().decode(machine.fs.read('/project/pyproject.toml'))).toBe(
    '[tool.tyscope]\nty-version = "1.5"\n',
  );
});

test('old names are respelled without overwriting a new one', () => {
  const { after, project } = open('1.5.0', 'unresolved-import = "warn"\nmissing-module-member = "ignore"\n');
  expect(after(...presetChanges(project, 'respell'))).toBe(
    'missing-module-member = "ignore"\nimport-not-found = "warn"\n',
  );
});

test.each([
  ['0.0.67', 123, ['unresolved-import 2']],
  ['1.5.0', 164, ['import-not-found 1', 'missing-module-member 1']],
])('the overview for ty %s has its rules and counts', (version, total, firing) => {
  const { project } = open(version);
  project.diagnostics('/project/a.py');
  const { rules } = ruleOverview(project);
  expect(rules).toHaveLength(total);
  expect(rules.filter(({ count }) => count > 0).map(({ rule, count }) => `${rule} ${count}`)).toEqual(firing);
});

test('a script counts with the project unless it has settings of its own', () => {
  const { machine } = open('1.5.0');
  machine.fs.write('/project/heir.py', '# /// script\n# ///\nimport gone\n');
  machine.fs.write('/project/own.py', '# /// script\n# [tool.ty]\n# ///\nimport gone\n');
  const all = plainMembers(new Project(machine, { folder: '/project' }).setup).map(
    ({ request }) => new Project(machine, request),
  );
  expect(all).toHaveLength(3);
  for (const each of all) for (const path of each.fileList.files) each.diagnostics(path);
  expect(ruleOverview(all[0], all).rules.find(({ rule }) => rule === 'import-not-found')?.count).toBe(2);
});
