import { expect, test } from 'vitest';
import fc from 'fast-check';
import { defineDepthLimit } from './depth-limit';
import { defineObjectQuery, QueryEngine } from './query';
import { UNSETTLED } from './query-engine';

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

const GRAPHS = fc.array(fc.subarray([0, 1, 2, 3, 4], { maxLength: 3 }), { minLength: 5, maxLength: 5 });
const ORDERS = fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 });

test('the values of a cycle, and what each member is recorded to read, do not depend on the entry', () => {
  const scope = { file: { path: 'main.py' } };
  const keys = [0, 1, 2, 3, 4].map((start) => ({ scope, target: { start } }));
  fc.assert(
    fc.property(GRAPHS, ORDERS, (edges, order) => {
      // Like nested tuples, these values grow with each round until they are cut off.
      const nested = defineObjectQuery({
        seed: () => '',
        widen: (_db, previous, next, round) => (round < 1 ? next : previous),
        compute: (db, { target: { start } }) => {
          db.engine.reads.note(db.engine.reads.leaf('main.py', String(start)));
          return `${start}(${edges[start].map((next) => nested(db, keys[next]).slice(0, 40))})`;
        },
      });
      const outcome = (entries) => {
        const db = { engine: new QueryEngine() };
        const results = [];
        for (const node of entries) {
          let read = 0;
          const note = (reads) => (read = reads.reduce((bits, { part }) => bits | (1 << Number(part)), 0));
          results[node] = db.engine.reads.record('', () => nested(db, keys[node]), note);
          expect(read).toBe(reachedFrom(edges, node));
        }
        return results;
      };
      expect(outcome(order)).toEqual(outcome([0, 1, 2, 3, 4]));
    }),
    { seed: 11, numRuns: 300 },
  );
});

test('a cycle that does not settle widens even the members that have stood still', () => {
  const db = { engine: new QueryEngine() };
  const value = defineObjectQuery({
    seed: () => 0,
    widen: (_db, _previous, next, round) => (round >= UNSETTLED ? Infinity : next),
    compute: (_db, key) =>
      key === 'growing'
        ? value(db, 'growing') + 1 + Math.sign(value(db, 'still'))
        : Math.min(value(db, 'still'), value(db, 'growing')),
  });
  expect([value(db, 'growing'), value(db, 'still')]).toEqual([Infinity, Infinity]);
});

test('a result that a depth limit cut short is not kept for a shallower use', () => {
  const db = { engine: new QueryEngine() };
  const limit = defineDepthLimit(3);
  const stepsBelow = defineObjectQuery({
    seed: () => 0,
    compute(_db, level) {
      if (!limit(db).enter()) return 0;
      const steps = 1 + stepsBelow(db, level + 1);
      limit(db).leave();
      return steps;
    },
  });
  expect([stepsBelow(db, 1), stepsBelow(db, 3)]).toEqual([3, 3]);
});
