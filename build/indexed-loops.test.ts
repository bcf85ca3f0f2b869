import { expect, test } from 'vitest';
import { withIndexedLoops } from './indexed-loops.mjs';

function run(code) {
  return new Function('$isArray', `const seen = []; ${code}; return seen;`)(Array.isArray);
}

test.each([
  ['an array that grows', 'const a = [1]; for (const x of a) { seen.push(x); if (x < 3) a.push(x + 1); }'],
  ['a set that grows', 'const s = new Set([1]); for (const x of s) { seen.push(x); s.add((x + 1) % 4); }'],
  ['a string', 'for (const x of "a😀b") seen.push(x)'],
  [
    'a lazy generator',
    'function* g() { for (;;) yield seen.push(0); } for (const x of g()) if (x > 2) break',
  ],
  ['numbered items', 'for (const [i, { a }] of [{ a: 5 }, { a: 6 }].entries()) seen.push(i, a)'],
  ['the entries of a map', 'for (const [k, v] of new Map([["a", 1]]).entries()) seen.push(k, v)'],
  ['the entries of an object', 'for (const [k, v] of Object.entries({ a: 1 })) seen.push(k, v)'],
  [
    'loops without braces',
    'for (const a of [[1, 2], [3]]) for (const b of a) if (b > 1) seen.push(b); else;',
  ],
  ['a label', 'outer: for (const a of [1, 2]) for (const b of [3, 4]) { seen.push(a * b); continue outer; }'],
  [
    'closures',
    'const f = []; for (let x of [1, 2]) f.push(() => x++); for (const g of f) seen.push(g(), g())',
  ],
  ['a name declared again', 'for (const x of ([1])) { const x = 2; seen.push(x); }'],
  ['a loop in the list', 'for (const x of (() => { for (const y of [[7]]) return y; })()) seen.push(x)'],
  ['an else after it', 'if (false) for (const x of [1]) seen.push(x); else seen.push(0)'],
])('a rewritten loop does the same with %s', (_, code) => {
  const rewritten = withIndexedLoops('a.ts', code);
  expect(rewritten).not.toContain(' of ');
  expect(run(rewritten)).toEqual(run(code));
  expect(run(code)).not.toEqual([]);
});

test('a generator that must be closed is refused', () => {
  expect(() => withIndexedLoops('a.ts', 'function* g() { try { yield 1; } finally {} }')).toThrow('finally');
});
