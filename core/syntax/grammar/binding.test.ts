import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { nativeBinding, wasmBinding } from './binding';

const wasm = wasmBinding();
const native = process.platform === 'win32' ? null : nativeBinding();

/** Every node in order, with all that a cursor tells of it. */
function nodes(cursor) {
  const found = [];
  for (let depth = 0; ;) {
    const { nodeTypeId, nodeType, nodeIsNamed, startIndex, endIndex } = cursor;
    found.push([depth, nodeTypeId, nodeType, nodeIsNamed, startIndex, endIndex].join(' '));
    if (cursor.gotoFirstChild()) depth++;
    else
      while (!cursor.gotoNextSibling()) {
        if (!cursor.gotoParent()) return found;
        depth--;
      }
  }
}

const PHRASES = [
  'a = a , * a = yield from a',
  'a : a = lambda a , / , * a , a = a , ** a : a if a else not a',
  'a += await a ** - a @ a // a << a | a & a ^ ~ a',
  'assert a < a is not a not in a and a or a , a',
  'from . . a . a import a as a , a',
  'import a . a as a , a',
  'raise a . a () [a] from a',
  'del a , a',
  '( a := a async for a , * a in a if a )',
  '{ a : a , ** a }',
  'a( a , * a , a = a , ** a )',
  'a[ a : a : a , : , a ]',
  'def a( a : a = a , / , * , a , ** a : a ):a',
  'match a:\n case a( a . a | a () as a , * a , a = a ):a',
  'match a:\n case { a . a : a , ** a }:a',
];

const withoutEachWord = (phrase) =>
  phrase.split(' ').map((_, index, words) => words.filter((_, other) => other !== index).join(' '));
const LONG_SUM = `a${' + a'.repeat(5000)}`;
const TEXTS = [...PHRASES, ...PHRASES.flatMap(withoutEachWord), LONG_SUM].map((text) => `${text}\n`);

const digestOf = (binding) =>
  createHash('sha256')
    .update(JSON.stringify(TEXTS.map((text) => binding(text, nodes))))
    .digest('hex')
    .slice(0, 16);

/** Recorded from the native binding, so that the comparison is also made where that does not load. */
const NATIVE_DIGEST = '571fb657d30b6ba7';

test('the WebAssembly parser gives the trees that the native one does', () => {
  expect(PHRASES.filter((text) => wasm(`${text}\n`, nodes) === null)).toEqual([]);
  expect(wasm('a = = a\n', nodes)).toBeNull();
  expect(digestOf(native ?? wasm)).toBe(NATIVE_DIGEST);
  expect(digestOf(wasm)).toBe(NATIVE_DIGEST);
});

if (native) {
  test('both parsers agree on any mutant of a phrase', () => {
    const word = fc.constantFrom(...new Set(PHRASES.join(' ').split(' ')));
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(word, { maxLength: 2 })), { maxLength: 2 });
    fc.assert(
      fc.property(fc.constantFrom(...PHRASES), edits, (phrase, changes) => {
        const words = phrase.split(' ');
        for (const [at, removed, added] of changes) words.splice(at % words.length, removed, ...added);
        const text = `${words.join(' ')}\n`;
        expect(wasm(text, nodes)).toEqual(native(text, nodes));
      }),
      { seed: 20_260_101, numRuns: 1000 },
    );
  });
}

test('the WebAssembly parser outlives an exception', () => {
  const before = wasm('a + a\n', nodes);
  const fail = () => {
    throw new RangeError('too deep');
  };
  expect(() => wasm('a * a\n', fail)).toThrow('too deep');
  expect(wasm('a + a\n', nodes)).toEqual(before);
});
