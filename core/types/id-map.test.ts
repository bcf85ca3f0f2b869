import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IdKind, IdMap, IdSource } from './id-map';

const RUNS = { seed: 20261221, numRuns: 100 };

test('behaves as a map, and shares nothing with another', () => {
  const writes = fc.array(fc.tuple(fc.nat(300), fc.option(fc.integer(), { nil: undefined })));
  fc.assert(
    fc.property(writes, (entries) => {
      const [map, untouched] = [new IdMap(), new IdMap()];
      untouched.set(400, 1);
      for (const [id, value] of entries) map.set(id, value);
      const model = new Map(entries);
      const ids = Array.from({ length: 400 }, (_, id) => id);
      expect(ids.map((id) => map.get(id))).toEqual(ids.map((id) => model.get(id)));
      expect(ids.filter((id) => untouched.get(id) !== undefined)).toEqual([]);
    }),
    RUNS,
  );
});

test('ids are distinct, ascend within a kind, and leave room for the constants', () => {
  const source = new IdSource();
  const kinds = [IdKind.Type, IdKind.Type, IdKind.Class, IdKind.Signature, IdKind.OtherDeclaration];
  const made = Array.from({ length: 2000 }, (_, turn) => kinds[turn % kinds.length]).map((kind) => ({
    kind,
    id: source.fresh(kind),
  }));
  expect(new Set(made.map(({ id }) => id)).size).toBe(made.length);
  const types = made.filter(({ kind }) => kind === IdKind.Type).map(({ id }) => id);
  expect(types).toEqual([...types].sort((a, b) => a - b));
  expect(types[0]).toBeGreaterThan(8);
});
