import { describe, expect, test } from 'vitest';
import { moduleLoops, packageLoops } from '../../../../core/inspect/imports/loops';
import { gridOf } from '../matrix/grid';
import { ancestorsOf, arrange, firstExpansion } from './hierarchy';
import { narrow } from './lenses';
import { linkTiming, pictureOf, sizeOf } from './picture';
import { neighbourhood, shortestChain } from './walks';

const own = (name, path, role?) => ({
  name,
  path,
  kind: 'first-party',
  isPackage: path.endsWith('__init__.py'),
  searchPath: 0,
  role,
});
const outside = (name, kind) => ({ name, path: null, kind, isPackage: false, searchPath: null });
const edge = (from, to, typeOnly = false) => ({ from, to, line: 1, typeOnly, deferred: false });
const graphOf = (modules, imports) => ({
  modules,
  imports,
  cycles: [],
  loops: moduleLoops(imports),
  packageLoops: packageLoops(modules, imports),
  searchPaths: [{ path: 'src', kind: 'first-party', origin: '', served: 0 }],
});

const MODULES = [
  own('shop', 'src/shop/__init__.py'),
  own('shop.cart', 'src/shop/cart.py'),
  own('shop.db', 'src/shop/db/__init__.py'),
  own('shop.db.rows', 'src/shop/db/rows.py'),
  own('test_cart', 'tests/test_cart.py', 'test'),
  outside('yaml', 'third-party'),
  outside('yaml.nodes', 'third-party'),
  outside('pytest', 'third-party'),
  outside('os', 'stdlib'),
  outside('shop.gone', 'unresolved'),
  outside('winreg2', 'unresolved'),
];
const GRAPH = graphOf(MODULES, [
  edge('test_cart', 'shop.cart'),
  edge('test_cart', 'pytest'),
  edge('shop.cart', 'shop.db', true),
  edge('shop.cart', 'shop.db.rows', true),
  edge('shop.db.rows', 'yaml.nodes'),
  edge('shop.db.rows', 'os'),
  edge('shop.db', 'shop.db.rows'),
]);

function sightOf(graph, open = ['shop']) {
  return {
    graph,
    hierarchy: arrange(graph, ({ name }) => name !== 'winreg2'),
    isShown: ({ kind, role }) => kind !== 'stdlib' && !role,
    holderOf: (leaf) => ancestorsOf(leaf).findLast(({ name }) => !open.includes(name)) ?? leaf,
  };
}

const namesOf = (nodes) => [...nodes].map(({ name }) => name);
const arrowsOf = (links) => [...links].map(({ from, to }) => `${from.name} → ${to.name}`);

describe('a picture', () => {
  const { hierarchy, isShown, holderOf } = sightOf(GRAPH);
  const picture = pictureOf(GRAPH, hierarchy, (leaf, module) => (isShown(module) ? holderOf(leaf) : null));

  test('skips folders that hold one thing, and groups what is from outside by kind and package', () => {
    expect(hierarchy.roots.map(({ name, children }) => [name, children.map(({ title }) => title)])).toEqual([
      ['shop', ['__init__', 'cart', 'db']],
      ['test_cart', []],
      ['Third party', ['yaml', 'pytest']],
      ['Standard library', ['os']],
      ['Unresolved', ['shop.gone']],
      ['Absent, not reported', ['winreg2']],
    ]);
  });

  test('opens as many folders as there is room for', () => {
    expect([...firstExpansion(hierarchy, isShown, 3)]).toEqual(['folder:src/shop']);
    expect(firstExpansion(hierarchy, isShown, 4).size).toBe(2);
  });

  test('gathers the imports of a closed folder', () => {
    expect(
      picture.links.map((link) => [link.from.name, link.to.name, link.imports.length, linkTiming(link)]),
    ).toEqual([
      ['shop.cart', 'shop.db', 2, 'type-only'],
      ['shop.db', 'Third party', 1, 'load'],
    ]);
  });

  test('leaves out a bare `__init__.py`, and the packages that only hidden code imports', () => {
    expect(picture.nodes.map((node) => [node.name, sizeOf(node, picture)])).toEqual([
      ['shop.db', 2],
      ['Third party', 1],
      ['shop.cart', 1],
    ]);
  });

  test('as a matrix has a block for each open folder, and marks what is below the diagonal', () => {
    const { cells, blocks } = gridOf(picture, [0, 2, 1], true);
    expect(
      cells.flat().map(({ row, column, isAgainst, runsOnLoad }) => [row, column, isAgainst, runsOnLoad]),
    ).toEqual([
      [0, 2, false, true],
      [1, 0, true, false],
    ]);
    expect(blocks.map(({ folder, first, last }) => [folder.name, first, last])).toEqual([['shop', 0, 1]]);
  });
});

test('many modules beside a few subpackages get a group of their own', () => {
  const loose = Array.from({ length: 31 }, (_, number) => own(`big.m${number}`, `src/big/m${number}.py`));
  const inner = ['a', 'b', 'c'].flatMap((name) =>
    ['x', 'y'].map((leaf) => own(`big.${name}.${leaf}`, `src/big/${name}/${leaf}.py`)),
  );
  const [big] = arrange(graphOf([...loose, ...inner], []), () => true).roots;
  expect(big.children.map(({ title, modules }) => [title, modules.length])).toEqual([
    ['top-level modules', 31],
    ['a', 2],
    ['b', 2],
    ['c', 2],
  ]);
});

describe('a lens', () => {
  test('of focus has importers in a band above and imports in one below', () => {
    const { bands } = narrow(sightOf(GRAPH), {
      kind: 'focus',
      id: 'folder:src/shop/db',
      depth: 1,
      direction: 'both',
    });
    expect(Object.fromEntries([...bands].map(([{ name }, band]) => [name, band]))).toEqual({
      'shop.cart': -1,
      'shop.db': 0,
      'Third party': 1,
    });
  });

  test('of a package cycle shows the packages, and the link to remove', () => {
    const modules = [...MODULES, own('shop.db.log', 'src/shop/db/log.py')];
    const graph = graphOf(modules, [
      edge('shop.cart', 'shop.db'),
      edge('shop.cart', 'shop.db.rows'),
      edge('shop.db.log', 'shop.cart'),
    ]);
    const { picture, cut, stressed } = narrow(sightOf(graph, []), {
      kind: 'cycle',
      level: 'package',
      member: 'shop.db',
      isWhole: true,
    });
    expect(namesOf(picture.nodes)).toEqual(['shop.db', 'shop.cart']);
    expect(arrowsOf(cut)).toEqual(['shop.db → shop.cart']);
    expect(stressed.size).toBe(2);
  });
});

test('a neighbourhood follows one direction at a time', () => {
  expect(Object.fromEntries(neighbourhood(GRAPH.imports, ['shop.db'], 2, 'importers'))).toEqual({
    'shop.db': 0,
    'shop.cart': -1,
    test_cart: -2,
  });
  expect(Object.fromEntries(neighbourhood(GRAPH.imports, ['shop.db'], 1, 'both'))).toEqual({
    'shop.cart': -1,
    'shop.db': 0,
    'shop.db.rows': 1,
  });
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
