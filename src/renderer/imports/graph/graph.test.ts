import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { GraphModule, ImportGraph } from '../../../../core/inspect/imports/graph';
import { arrange, firstExpansion } from './hierarchy';
import { layOut, type LayoutRequest } from './layout';
import { linkTiming, pictureOf } from './picture';
import { neighbourhood, shortestChain } from './walks';

const own = (name: string, path: string): GraphModule => ({
  name,
  path,
  kind: 'first-party',
  isPackage: path.endsWith('__init__.py'),
  searchPath: 0,
});
const outside = (name: string, kind: GraphModule['kind']): GraphModule => ({
  name,
  path: null,
  kind,
  isPackage: false,
  searchPath: null,
});
const edge = (from: string, to: string, typeOnly = false) => ({
  from,
  to,
  line: 1,
  typeOnly,
  deferred: false,
});

const GRAPH: ImportGraph = {
  modules: [
    own('shop', 'src/shop/__init__.py'),
    own('shop.cart', 'src/shop/cart.py'),
    own('shop.db', 'src/shop/db/__init__.py'),
    own('shop.db.rows', 'src/shop/db/rows.py'),
    own('test_cart', 'tests/test_cart.py'),
    outside('yaml', 'third-party'),
    outside('yaml.nodes', 'third-party'),
    outside('os', 'stdlib'),
    outside('shop.gone', 'unresolved'),
  ],
  imports: [
    edge('test_cart', 'shop.cart'),
    edge('shop.cart', 'shop.db', true),
    edge('shop.cart', 'shop.db.rows', true),
    edge('shop.db.rows', 'yaml.nodes'),
    edge('shop.db.rows', 'os'),
    edge('shop.db', 'shop.db.rows'),
  ],
  cycles: [],
  searchPaths: [{ path: 'src', kind: 'first-party', origin: '', served: 0 }],
};

describe('a picture', () => {
  const hierarchy = arrange(GRAPH);

  test('skips folders that hold one thing, and has one node for an outside package', () => {
    expect(hierarchy.roots.map(({ name }) => name)).toEqual(['shop', 'test_cart', 'yaml', 'os', 'shop.gone']);
  });

  test('opens as many folders as there is room for', () => {
    expect([...firstExpansion(hierarchy, GRAPH, 4)]).toEqual(['folder:src/shop']);
    expect(firstExpansion(hierarchy, GRAPH, 5).size).toBe(2);
  });

  test('gathers the imports of a closed folder', () => {
    const { links } = pictureOf(GRAPH, hierarchy, {
      isExpanded: ({ name }) => name === 'shop',
      hiddenKinds: ['stdlib'],
      only: null,
    });
    expect(
      links.map((link) => [link.from.name, link.to.name, link.imports.length, linkTiming(link)]),
    ).toEqual([
      ['test_cart', 'shop.cart', 1, 'load'],
      ['shop.cart', 'shop.db', 2, 'type-only'],
      ['shop.db', 'yaml', 1, 'load'],
    ]);
  });
});

test('a neighbourhood follows one direction at a time', () => {
  expect([...neighbourhood(GRAPH.imports, ['shop.db'], 2, 'importers')]).toEqual([
    'shop.db',
    'shop.cart',
    'test_cart',
  ]);
  expect([...neighbourhood(GRAPH.imports, ['shop.db'], 1, 'both')].sort()).toEqual([
    'shop.cart',
    'shop.db',
    'shop.db.rows',
  ]);
});

test('the shortest chain takes no detour', () => {
  expect(shortestChain(GRAPH.imports, ['test_cart'], ['os'])).toEqual([
    'test_cart',
    'shop.cart',
    'shop.db.rows',
    'os',
  ]);
  expect(shortestChain(GRAPH.imports, ['os'], ['test_cart'])).toBeNull();
});

describe('a layout', () => {
  const room = { width: 900, height: 600 };

  test('puts importers above what they import', () => {
    const nodes = Array.from({ length: 3 }, () => ({ width: 80, height: 36, band: 0 }));
    const arrows = [
      { from: 2, to: 0, weight: 5 },
      { from: 0, to: 1, weight: 5 },
      { from: 1, to: 2, weight: 1 },
    ];
    const { boxes } = layOut({ nodes, arrows, room, titled: false });
    expect([0, 1, 2].sort((a, b) => boxes[a].y - boxes[b].y)).toEqual([2, 0, 1]);
  });

  test('is repeatable, stays in its bounds and has no overlaps', () => {
    const node = fc.record({
      width: fc.integer({ min: 30, max: 240 }),
      height: fc.constantFrom(22, 36),
      band: fc.nat(2),
    });
    const arrow = fc.record({ from: fc.nat(), to: fc.nat(), weight: fc.integer({ min: 1, max: 9 }) });
    const property = fc.property(
      fc.array(node, { minLength: 1, maxLength: 90, size: 'max' }),
      fc.array(arrow, { maxLength: 120, size: 'max' }),
      fc.boolean(),
      (nodes, any, titled) => {
        const arrows = any
          .map(({ from, to, weight }) => ({ from: from % nodes.length, to: to % nodes.length, weight }))
          .filter(({ from, to }) => from !== to);
        const request: LayoutRequest = { nodes, arrows, room, titled };
        const { boxes, width, height } = layOut(request);
        expect(layOut(request).boxes).toEqual(boxes);
        expect(
          boxes.filter(
            (a) => a.x < -1 || a.y < 0 || a.x + a.width > width + 1 || a.y + a.height > height + 1,
          ),
        ).toEqual([]);
        expect(
          boxes.filter((a) =>
            boxes.some(
              (b) =>
                a !== b &&
                a.x < b.x + b.width &&
                b.x < a.x + a.width &&
                a.y < b.y + b.height &&
                b.y < a.y + a.height,
            ),
          ),
        ).toEqual([]);
      },
    );
    fc.assert(property, { seed: 8, numRuns: 40 });
  });
});
