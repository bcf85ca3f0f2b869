import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyToDocument, editToml, readToml, TomlEditError } from './toml-edit';
import { sameValue, valueAt, withValue } from './toml-values';

const TY = ['tool', 'ty'];
const set = (text, path, value) => editToml(text, { kind: 'set', path: [...TY, ...path], value });
const unset = (text, path) => editToml(text, { kind: 'unset', path: [...TY, ...path] });

const SECTIONS = `# c1
[project]
name = "mill" # c2

# c3
[tool.ty.rules] # c4
# c5
deprecated   = 'warn'   # c6

[tool.ty.src]
exclude = [ # c7
  "out", # c8
  # c9
  "old",
  "tmp" # c10
]

# c11
[[tool.ty.overrides]]
include = ["a"] # c12

[tool.ty.overrides.rules]
deprecated = "ignore"

[tool.other]
note = """
[tool.ty.rules]
# not a comment
"""

[[tool.ty.overrides]] # c13
include = ["b", "c"]
# c14
`;
const INLINE = `[tool.ty]
rules = { deprecated = "warn", empty-body = "ignore" } # c1
src = { exclude = [] }
overrides = [
    # c2
    { include = ["a"], rules.deprecated = "error" }, # c3
    { include = ["b", # c4
      "c"] },
]`;
const DOTTED = `tool.ty.rules.deprecated='warn' # c1\ntool.other.x=1\n# c2\ntool.ty.src.exclude=['out','old']\n`;
const LAYOUTS = ['', '# c1', SECTIONS, SECTIONS.replaceAll('\n', '\r\n'), INLINE, DOTTED, '\ufeff' + DOTTED];

test('a changed value is the only change, and keeps its quotes', () => {
  expect(set(SECTIONS, ['rules', 'deprecated'], 'error')).toBe(SECTIONS.replace("'warn'", "'error'"));
});

test.each([SECTIONS, INLINE, DOTTED])('unsetting an added key restores the text', (text) => {
  expect(unset(set(text, ['rules', 'invalid-key'], 'warn'), ['rules', 'invalid-key'])).toBe(text);
});

test('a new file gets a header for each table', () => {
  const text = set(set('', ['rules', 'deprecated'], 'warn'), ['overrides', 0], {
    rules: { all: 'warn' },
    include: ['t'],
  });
  expect(text).toBe(
    '[tool.ty.rules]\ndeprecated = "warn"\n\n[[tool.ty.overrides]]\ninclude = ["t"]\n\n[tool.ty.overrides.rules]\nall = "warn"\n',
  );
});

test('comments move with the items of an array', () => {
  expect(set(SECTIONS, ['src', 'exclude'], ['old', 'out', 'tmp'])).toContain(
    '  # c9\n  "old",\n  "out", # c8\n  "tmp" # c10\n',
  );
});

test('a number past the next free one is refused', () => {
  expect(() => set(SECTIONS, ['overrides', 3, 'include'], ['x'])).toThrow(TomlEditError);
});

test('random edits give the intended document and keep every comment', () => {
  const word = fc.oneof(
    fc.constantFrom('out', 'old', 'tmp', 'a', 'b', 'c'),
    fc.constantFrom(`it's "so" # x`, 'a\\b\n\x00', '日本'),
  );
  const words = fc.array(word, { maxLength: 4 });
  const rule = fc.constantFrom('deprecated', 'empty-body', 'two words');
  const index = fc.nat(2);
  const target = fc.oneof(
    fc.tuple(rule, word).map(([name, value]) => [['rules', name], value]),
    words.map((value) => [['src', 'exclude'], value]),
    fc.boolean().map((value) => [['terminal', 'error-on-warning'], value]),
    fc.tuple(index, words).map(([at, value]) => [['overrides', at, 'include'], value]),
    fc.tuple(index, rule, word).map(([at, name, value]) => [['overrides', at, 'rules', name], value]),
    fc.tuple(index, words).map(([at, include]) => [['overrides', at], { include, rules: { all: 'warn' } }]),
  );
  const edit = fc.oneof(
    { weight: 3, arbitrary: target.map(([path, value]) => ({ kind: 'set', path: [...TY, ...path], value })) },
    target.map(([path]) => ({ kind: 'unset', path: [...TY, ...path] })),
    fc.tuple(index, index).map(([from, to]) => ({ kind: 'move', path: [...TY, 'overrides'], from, to })),
  );
  const comments = (text) => (text.match(/# c\d+/g) ?? []).sort();
  const withoutEmptyOverrides = (document) =>
    valueAt(document, [...TY, 'overrides'])?.length === 0
      ? withValue(document, [...TY, 'overrides'], undefined)
      : document;

  fc.assert(
    fc.property(fc.constantFrom(...LAYOUTS), fc.array(edit, { maxLength: 8 }), (original, edits) => {
      let text = original;
      for (const each of edits) {
        let intended;
        try {
          intended = applyToDocument(readToml(text), each);
        } catch (refusal) {
          expect(refusal).toBeInstanceOf(TomlEditError);
          continue;
        }
        text = editToml(text, each);
        expect(sameValue(withoutEmptyOverrides(readToml(text)), withoutEmptyOverrides(intended))).toBe(true);
      }
      expect(comments(text)).toEqual(comments(original));
      expect(text.startsWith('\ufeff')).toBe(original.startsWith('\ufeff'));
      expect(original.includes('\r') ? /(?<!\r)\n/.test(text) : text.includes('\r')).toBe(false);
    }),
    { seed: 11, numRuns: 600 },
  );
});
