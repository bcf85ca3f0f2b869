import { expect, test } from 'vitest';
import { topicsFor } from './topics';

test.each([
  ['invalid-argument-type', 'Wants `list[Animal]`, got `list[Cat]`', [/element types/]],
  ['invalid-argument-type', 'Wants `list[int]`, got `list[int] | None`', []],
  ['invalid-argument-type', 'Wants `list[int]`, got `set[str]`', []],
  ['unresolved-attribute', '`() -> int` has no `__name__`', [/callable/]],
  ['unresolved-attribute', '`int` has no `__name__`', []],
  ['invalid-return-type', 'Got `int | float | Unknown`', [/float/, /Unknown/]],
  ['revealed-type', '`Top[list[Unknown]]`', [/Top/]],
  ['unknown-argument', 'Unknown argument `size`', []],
])('%s: %s', (rule, message, titles) => {
  expect(topicsFor(rule, message, []).map(({ title }) => title)).toEqual(
    titles.map((title) => expect.stringMatching(title)),
  );
});
