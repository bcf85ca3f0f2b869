import { posix, win32 } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InvalidGlob } from './glob';
import { faultForTy, moduleMatcher, PathPattern } from './patterns';

const pattern = (text) => new PathPattern(text, '/p', posix);
const matches = (text, path) => pattern(text).matches(`/p/${path.replace(/\/$/, '')}`, path.endsWith('/'));

test.each([
  ['src', ['src', 'src/'], ['a/src', 'src2', 'SRC']],
  ['./src/', ['src/'], ['src']],
  ['**/src', ['src', 'a/b/src/'], ['a/xsrc']],
  ['src/**', ['src/a', 'src/a/b'], ['src/']],
  ['a/**/b', ['a/b', 'a/x/y/b'], ['a/xb']],
  ['*.py', ['a.py', '.py', '.a.py'], ['a/b.py']],
  ['?.py', ['é.py', '😀.py'], ['.py', 'ab.py']],
  ['[a-cα-ω]', ['b', 'λ'], ['d', '-']],
  ['[!a]', ['b'], ['a']],
  ['a\\*', ['a*'], ['ab']],
  ['/p/a', ['a'], ['p/a']],
])('%s', (text, matched, unmatched) => {
  expect([...matched, ...unmatched].filter((path) => matches(text, path))).toEqual(matched);
});

test.each(['**a', 'b**c', '***', 'a/[bc', '[z-a]', 'a\\', 'a/../b'])('%s is invalid', (text) => {
  expect(() => pattern(text)).toThrow(InvalidGlob);
});

test("the project's own path is never a pattern, and on Windows its case does not count", () => {
  expect(new PathPattern('a', '/[p]*', posix).matches('/[p]*/a', false)).toBe(true);
  expect(new PathPattern('src/*.py', 'C:\\Work', win32).matches('c:\\work\\src\\a.py', false)).toBe(true);
});

test('many stars on a long name end', () => {
  expect(matches(`${'**/'.repeat(40)}${'*a'.repeat(40)}b`, Array(40).fill('a'.repeat(200)).join('/'))).toBe(
    false,
  );
});

test('the patterns that ty rejects are known', () => {
  const accepted = ['!**/é_1/[a-z]?.py', 'my\\ files', 'a..b'];
  const rejected = ['my files', '../a', '[!a]', 'c++', 'a]', 'a\\\\b'];
  expect([...accepted, ...rejected].filter((text) => faultForTy(text) === null)).toEqual(accepted);
});

test('among module patterns the last match decides', () => {
  const names = ['gi', 'gi.repository.Gtk', 'gi.own', 'gin', 'test_a', 'test_a.b'];
  expect(names.filter(moduleMatcher(['gi.**', '!gi.own', 'test_*']))).toEqual([
    'gi',
    'gi.repository.Gtk',
    'test_a',
  ]);
});

describe('properties', () => {
  const RUNS = { seed: 4, numRuns: 2000 };
  const REGEX = {
    a: 'a',
    é: 'é',
    '.x': '\\.x',
    '?': '[^/]',
    '*': '[^/]*',
    '[a-b]': '[a-b]',
    '[!a]': '[^a/]',
  };
  const component = fc
    .array(fc.constantFrom(...Object.keys(REGEX)), { minLength: 1, maxLength: 3 })
    .filter((tokens) => !tokens.join('').includes('**'));
  const glob = fc.array(fc.oneof(component, component, fc.constant(['**'])), { minLength: 1, maxLength: 3 });
  const name = fc.string({ unit: fc.constantFrom('a', 'b', 'é', '.x'), minLength: 1, maxLength: 2 });
  const path = fc.array(name, { minLength: 1, maxLength: 4 });
  const spell = (components) => components.map((tokens) => tokens.join('')).join('/');

  test('a pattern matches what the equivalent regular expression does, on every platform', () => {
    fc.assert(
      fc.property(glob, path, (components, names) => {
        const parts = components.map((tokens, at) =>
          tokens[0] === '**'
            ? `(/[^/]+)${at === components.length - 1 ? '+' : '*'}`
            : `/${tokens.map((token) => REGEX[token]).join('')}`,
        );
        const expected = new RegExp(`^${parts.join('')}$`, 'u').test(`/${names.join('/')}`);
        const onWindows = new PathPattern(spell(components), 'C:\\p', win32);
        expect(matches(spell(components), names.join('/'))).toBe(expected);
        expect(onWindows.matches(win32.join('C:\\p', ...names), false)).toBe(expected);
      }),
      RUNS,
    );
  });

  test('a walk never turns back from a folder that holds a match', () => {
    fc.assert(
      fc.property(glob, path, (components, names) => {
        const compiled = pattern(spell(components));
        const folders = names.map((_, length) => posix.join('/p', ...names.slice(0, length)));
        const isReached = folders.every((folder) => compiled.mayCoverBelow(folder));
        expect(isReached || !compiled.covers(posix.join('/p', ...names), false)).toBe(true);
      }),
      RUNS,
    );
  });

  test('any name matches itself once it is escaped', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary', minLength: 1 }), (text) => {
        fc.pre(!text.includes('/'));
        expect(matches(text.replace(/[^]/gu, '\\$&'), text)).toBe(true);
      }),
      RUNS,
    );
  });

  test('any text is a pattern or is refused as invalid', () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'*?[]!^-\\/.a{}:\0😀') }), path, (text, names) => {
        try {
          expect(pattern(text).covers(posix.join('/p', ...names), true)).toBeTypeOf('boolean');
          expect(moduleMatcher([text])(names.join('.'))).toBeTypeOf('boolean');
        } catch (error) {
          expect(error).toBeInstanceOf(InvalidGlob);
        }
      }),
      RUNS,
    );
  });
});
