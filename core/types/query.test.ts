import { expect, test } from 'vitest';
import fc from 'fast-check';
import { defineObjectQuery, QueryEngine } from './query';

/** The nodes that each node of a graph reaches, as a bit set: a least fixed point. */
function reachability(edges) {
  const reach = defineObjectQuery({
    seed: () => 0,
    compute: (db, node) => edges[node].reduce((found, next) => found | reach(db, next), 1 << node),
  });
  return reach;
}

function reachedFrom(edges, start) {
  const seen = new Set([start]);
  for (const node of seen) for (const next of edges[node]) seen.add(next);
  return [...seen].reduce((bits, node) => bits | (1 << node), 0);
}

test('cycles settle on the least fixed point, whichever query is asked first', () => {
  const nodes = [0, 1, 2, 3, 4, 5, 6];
  const graphs = fc.array(fc.subarray(nodes, { maxLength: 3 }), { minLength: 7, maxLength: 7 });
  fc.assert(
    fc.property(graphs, fc.shuffledSubarray(nodes, { minLength: 7 }), (edges, order) => {
      const reach = reachability(edges);
      const db = { engine: new QueryEngine() };
      for (const node of order) expect(reach(db, node)).toBe(reachedFrom(edges, node));
      expect(db.engine.isIdle).toBe(true);
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('what was computed under an assumption is forgotten, and the rest is kept', () => {
  const db = { engine: new QueryEngine() };
  let read = () => 0;
  let independentRuns = 0;
  const independent = defineObjectQuery({ seed: () => 0, compute: () => ++independentRuns });
  const dependent = defineObjectQuery({ seed: () => 0, compute: () => read() + independent(db, 'key') });
  const assume = (value) =>
    db.engine.assuming((use) => {
      read = () => (use(), value);
      return dependent(db, 'key');
    });
  expect([assume(10), assume(20)]).toEqual([11, 21]);
  expect(independentRuns).toBe(1);
});
