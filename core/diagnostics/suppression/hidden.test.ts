import { expect, test } from 'vitest';
import { MEMORY_ROOT, memoryProject } from '../../project/memory-project';
import { hiddenByComments, hiddenByOverrides } from './hidden';

const MAIN = `${MEMORY_ROOT}/main.py`;
const OTHERS =
  'a  # type: ignore[name-defined]\nb  # pyright: ignore\n# pyrefly: ignore\nc\nd\ne  # type: ignore[misc, ty:not-callable]\n';

test("another checker's comment marks a diagnostic, and hides it only when asked to", () => {
  const found = (settings) =>
    memoryProject({ 'main.py': OTHERS, 'pyproject.toml': `[tool.tyscope]\n${settings}` })
      .diagnostics(MAIN)
      .filter(({ rule }) => rule === 'unresolved-reference')
      .map(({ range, silencedFor }) => [range.line, silencedFor]);
  expect(found('')).toEqual([
    [1, 'mypy'],
    [2, 'Pyright'],
    [4, 'Pyrefly'],
    [5, undefined],
    [6, undefined],
  ]);
  expect(found('respect-other-ignores = true')).toEqual([
    [5, undefined],
    [6, undefined],
  ]);
});

test('a hidden diagnostic knows the least text that hides it', () => {
  const code =
    'shown\na  # ty: ignore\nb(1 + "")  # ty: ignore[unresolved-reference, unsupported-operator]\nc  # ty: ignore  # type: ignore\n';
  const project = memoryProject({ 'main.py': code });
  const hidden = hiddenByComments(MAIN, project.report(MAIN), project.setup.configuration.settingsFor(MAIN));
  expect(hidden.map(({ removable }) => removable && code.slice(removable.start, removable.end))).toEqual([
    '# ty: ignore',
    'unresolved-reference',
    'unsupported-operator',
    null,
  ]);
});

test('an override hides what the project would show, and not what is off everywhere', () => {
  const project = memoryProject({
    'main.py': 'a\n1 + ""\n',
    'ty.toml':
      '[rules]\nunsupported-operator = "ignore"\n[[overrides]]\ninclude = ["main.py"]\nrules = { all = "ignore" }\n',
  });
  const { configuration } = project.setup;
  const hidden = hiddenByOverrides(
    MAIN,
    project.report(MAIN),
    configuration.settingsFor(MAIN),
    configuration.settings,
  );
  expect(hidden.map(({ rule }) => rule)).toEqual(['unresolved-reference']);
});
