import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { DiagnosticRow } from '../../contract/diagnostics';
import { type Choices, list } from './listing';
import { exactPath, formatQuery, parseQuery, withOnly } from './query';
import { runInSlices, sortInSlices } from './slices';

const ROWS = [
  { path: 'app/[id]/view.py', rule: 'unresolved-reference', message: 'No `alpha` here' },
  {
    path: 'app/main.py',
    rule: 'possibly-unresolved-reference',
    message: 'Maybe no `beta`',
    severity: 'warning',
  },
  {
    path: 'app/tests/test_a.py',
    rule: 'invalid-assignment',
    message: '`() -> int` is no str',
    standing: 'known',
  },
  { path: 'tests/test_b.py', rule: 'invalid-assignment', message: 'Long gone', standing: 'fixed' },
  { path: 'tests/test_c.py', rule: 'unresolved-import', message: 'No module (gamma)' },
].map((row, id) => ({ id, severity: 'error', standing: 'new', line: 1, column: 1, ...row }) as DiagnosticRow);

async function listed(choices: Partial<Choices>) {
  const work = list(new Map(ROWS.map((row) => [row.path, [row]])), {
    query: '',
    hiddenSeverities: [],
    standing: 'all',
    sort: { column: 'file', descending: false },
    grouping: 'none',
    toggled: [],
    causes: new Map(),
    only: null,
    ...choices,
  });
  return (await runInSlices(work, () => true))!;
}

const CAUSES = new Map([0, 4].map((id) => [id, { name: 'Kiln in a.py', label: '`Kiln`', place: null }]));

test('causes start closed, the largest first, and a row with a cause of its own stands alone', async () => {
  const idsOf = async (toggled) =>
    (await listed({ grouping: 'cause', causes: CAUSES, toggled })).items.map(({ id }) => id);
  expect(await idsOf([])).toEqual(['Kiln in a.py', 1, 2]);
  expect(await idsOf(['Kiln in a.py'])).toEqual(['Kiln in a.py', 0, 4, 1, 2]);
});

test.each([
  [{ query: '"no alpha here"' }, [0]],
  [{ query: '"No `alpha`"' }, [0]],
  [{ query: 'severity:Warnings' }, [1]],
  [{ query: '-severity:error' }, [1]],
  [{ query: '-cause:"Kiln in a.py"', causes: CAUSES }, [1, 2]],
  [{ only: new Set([1, 4]) }, [1, 4]],
])('%j lets through %j', async (choices, ids) =>
  expect((await listed(choices)).rows.map(({ id }) => id)).toEqual(ids),
);

describe('the filter', () => {
  test.each([
    ['', [0, 1, 2, 4]],
    ['NO -maybe !gamma', [0, 2]],
    ['"no str"', [2]],
    ['-> int', [2]],
    ['(gamma', [4]],
    ['rule:', [0, 1, 2, 4]],
    ['rule:unresolved-reference', [0]],
    ['rule:unresolved', [0, 1, 4]],
    ['rule:invalid-* rule:unresolved-import', [2, 4]],
    ['path:tests', [2, 4]],
    ['path:tests/**', [4]],
    ['path:test_*.py -path:./app', [4]],
    ['path:./app/[id]/', [0]],
    ['path:[', [0]],
  ])('%s', async (query, ids) => {
    expect((await listed({ query })).rows.map(({ id }) => id)).toEqual(ids);
  });

  test('any term survives being written and read', () => {
    const value = fc.string({ minLength: 1, unit: fc.constantFrom(...'a -!>"\\:', 'rule:') });
    const term = fc.record({ field: fc.constantFrom('text', 'rule', 'path'), value, negated: fc.boolean() });
    fc.assert(
      fc.property(fc.array(term), (terms) => void expect(parseQuery(formatQuery(terms))).toEqual(terms)),
      { seed: 1 },
    );
  });

  test('a click replaces the wanted path and keeps the rest', () => {
    expect(withOnly('lost path:a -path:b', 'path', exactPath('my dir/'))).toBe(
      'lost -path:b path:"./my dir/"',
    );
  });
});

test('each count leaves out its own part of the filter', async () => {
  const listing = await listed({ query: 'rule:unresolved', hiddenSeverities: ['warning'] });
  expect(listing.total).toBe(4);
  expect(listing.severities).toEqual({ error: 2, warning: 1, info: 0 });
  expect(listing.rules.map(({ name }) => name)).toEqual([
    'invalid-assignment',
    'unresolved-import',
    'unresolved-reference',
  ]);
  expect((await listed({ standing: 'fixed' })).standings).toEqual({ new: 3, known: 1, fixed: 1 });
});

test('folders are counted at the first level where they differ', async () => {
  const { folders } = await listed({ query: 'path:./app' });
  expect(folders.parent).toBe('app');
  expect(folders.bars.map(({ name }) => name)).toEqual(['app/[id]/', 'app/main.py', 'app/tests/']);
});

test('a collapsed group hides its rows from the table but not from exports', async () => {
  const { items, rows } = await listed({ query: 'path:tests', grouping: 'folder', toggled: ['app/tests'] });
  expect(items.map(({ id }) => id)).toEqual(['app/tests', 'tests', 4]);
  expect(rows.map(({ id }) => id)).toEqual([2, 4]);
});

test('sorting in slices is the stable sort', async () => {
  const items = Array.from({ length: 5000 }, (_, index) => ({ key: (index * 7919) % 13, index }));
  const compare = (a: { key: number }, b: { key: number }) => a.key - b.key;
  expect(await runInSlices(sortInSlices(items, compare), () => true)).toEqual([...items].sort(compare));
});
