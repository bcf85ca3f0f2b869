import { expect, test } from 'vitest';
import { mismatchesIn, rulesExpectedIn } from './expectations';

const revealed = (type) => ({ line: 1, rule: 'revealed-type', message: `Revealed type: \`${type}\`` });
const PINNED = 'reveal_type(x)  # revealed: Unknown  # bug: should be `int`';

test('a known bug passes while the wrong answer stays', () => {
  expect(mismatchesIn(PINNED, [revealed('Unknown')])).toEqual([]);
});

test('a known bug that is mended asks for its marker to go', () => {
  expect(mismatchesIn(PINNED, [revealed('int')]).at(-1).description).toContain('remove its marker');
});

test('a known bug needs a reason', () => {
  expect(mismatchesIn('x = 1  # bug:', [])).toHaveLength(1);
});

test('a false finding that is pinned is no example of its rule', () => {
  expect(
    rulesExpectedIn('f()  # error: deprecated  # bug: it is not\ng()  # error: missing-argument'),
  ).toEqual(['missing-argument']);
});
