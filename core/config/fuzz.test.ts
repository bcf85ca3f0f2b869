import fc from 'fast-check';
import { TomlError } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { memoryMachine } from '../files/memory-file-system';
import { loadConfiguration } from './discovery';
import { applyToDocument, editToml, readToml, TomlEditError } from './edit/toml-edit';
import { sameValue } from './edit/toml-values';
import { placeOf, SetupError } from './origin';
import { parseScriptHeader } from './script-header';
import { parseToml } from './toml';

const RUNS = { seed: 7, numRuns: 1500 };
const PIECES = [
  '',
  '',
  ' ',
  '\t',
  '\n',
  '\r\n',
  '\r',
  '#',
  '# ///\n',
  '"',
  "'''",
  '[',
  ']',
  '{',
  '}',
  ',',
  '.',
  '=',
  '1',
  'é',
  '\\',
  '\0',
];

/** The text with a few short ranges replaced, or a line dropped or repeated. */
function mutantsOf(text: string) {
  const splice = fc.tuple(fc.nat(text.length), fc.nat(3), fc.constantFrom(...PIECES)).map(
    ([at, length, piece]) =>
      (old) =>
        old.slice(0, at) + piece + old.slice(at + length),
  );
  const repeat = fc.tuple(fc.nat(text.split('\n').length), fc.constantFrom(0, 2)).map(
    ([at, times]) =>
      (old) =>
        old
          .split('\n')
          .flatMap((line, index) => Array(index === at ? times : 1).fill(line))
          .join('\n'),
  );
  return fc
    .array(fc.oneof(splice, repeat), { minLength: 1, maxLength: 3 })
    .map((changes) => changes.reduce((old, change) => change(old), text));
}

const PYPROJECT = `[project]
name = "mill" # kept

[tool.ty]
terminal = { error-on-warning = true }
environment.python-version = "3.12"

[tool.ty.rules]
deprecated = 'warn'

[tool.ty.src]
exclude = [
  "out/**", # kept
  "[a-z]*.py",
]

[[tool.ty.overrides]]
include = ["tests"]
rules.all = "ignore"
`;

test('a damaged pyproject.toml is read, or refused with a place', () => {
  fc.assert(
    fc.property(mutantsOf(PYPROJECT), (text) => {
      try {
        const configuration = loadConfiguration(memoryMachine({ 'pyproject.toml': text }), {
          folder: '/project',
        });
        expect(configuration.settingsFor('/project/tests/a.py').levelOf('deprecated')).toBeTypeOf('string');
        for (const { origin } of configuration.warnings) expect(placeOf(origin)).not.toBeNull();
      } catch (error) {
        expect(error).toBeInstanceOf(SetupError);
        expect((error as SetupError).message).toContain('/project/pyproject.toml');
      }
    }),
    RUNS,
  );
});

test('an edit to a damaged pyproject.toml does exactly what was asked, or is refused', () => {
  const edit = fc.constantFrom(
    { kind: 'set', path: ['tool', 'ty', 'rules', 'invalid-key'], value: 'warn' },
    { kind: 'set', path: ['tool', 'ty', 'src', 'exclude'], value: ['new', 'out/**'] },
    { kind: 'set', path: ['tool', 'ty', 'terminal', 'output-format'], value: 'concise' },
    { kind: 'set', path: ['tool', 'ty', 'overrides', 0, 'rules', 'deprecated'], value: 'error' },
    { kind: 'unset', path: ['tool', 'ty', 'environment', 'python-version'] },
  );
  const comments = (text) => text.split('# kept').length;
  let edited = 0;
  fc.assert(
    fc.property(mutantsOf(PYPROJECT), edit, (text, change) => {
      let result;
      try {
        result = editToml(text, change);
      } catch (error) {
        return void expect(error).toBeInstanceOf('table' in parseToml(text) ? TomlEditError : TomlError);
      }
      edited++;
      expect(sameValue(readToml(result), applyToDocument(readToml(text), change))).toBe(true);
      expect(comments(result)).toBe(comments(text));
    }),
    RUNS,
  );
  expect(edited).toBeGreaterThan(RUNS.numRuns / 10);
});

describe('script headers', () => {
  const SCRIPT = `#!/usr/bin/env python
# /// script
# requires-python = ">=3.12"
#
# note = """
# ///
# """
# ///
import os
`;

  test.each(['\n', '\r\n', '\r'])('a header ends at its last closing line, with %j line ends', (end) => {
    expect(parseScriptHeader(SCRIPT.replaceAll('\n', end))?.table).toEqual({
      'requires-python': '>=3.12',
      note: expect.stringContaining('///'),
    });
  });

  test.each([
    '# /// script\n# a = 1\n',
    '# /// script\na = 1\n# ///',
    'x = 1  # /// script\n# ///',
    '# /// other\n# ///',
  ])('%j has no header', (source) => expect(parseScriptHeader(source)).toBeNull());

  test("a damaged header gives its TOML on the script's own lines, or nothing", () => {
    fc.assert(
      fc.property(mutantsOf(SCRIPT), (source) => {
        const { text, table } = parseScriptHeader(source) ?? { text: '', table: {} };
        const lines = source.split(/\r\n?|\n/);
        for (const [at, line] of text.split('\n').entries())
          if (line !== '') expect(line.slice(2)).toBe(lines[at].slice(2));
        const parsed = parseToml(text);
        expect(table).toEqual('table' in parsed ? parsed.table : {});
      }),
      RUNS,
    );
  });
});
