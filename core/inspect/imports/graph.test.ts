import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { memoryProject } from '../../project/memory-project';
import { findCycles } from './cycles';
import { importGraph } from './graph';
import { moduleLoops, packageCrossings, packageLoops } from './loops';

const graphOf = (files, settings = []) => importGraph(memoryProject(files, settings));
const lines = (imports) => imports.map(({ from, to, line }) => `${from}:${line} ${to}`);

describe('on random graphs', () => {
  const name = fc.tuple(fc.nat(3), fc.nat(3)).map(([outer, inner]) => `top.p${outer}.m${inner}`);
  const graphs = fc
    .array(
      fc.record({ from: name, to: name, deferred: fc.integer({ min: 0, max: 9 }).map((n) => n === 0) }),
      { maxLength: 50, size: 'max' },
    )
    .map((all) =>
      all
        .filter(({ from, to }) => from !== to)
        .map((each, index) => ({ ...each, line: index + 1, typeOnly: false })),
    );
  const onLoad = (imports) => imports.filter(({ deferred }) => !deferred);
  const holds = (property) => fc.assert(fc.property(graphs, property), { seed: 20, numRuns: 200 });

  test('removing the cuts leaves no cycle, and no pair of modules in a cut can stay', () => {
    holds((imports) => {
      const cut = moduleLoops(imports).flatMap((loop) => loop.cut);
      const rest = onLoad(imports).filter((each) => !cut.includes(each));
      expect(findCycles(rest)).toEqual([]);
      for (const each of cut) expect(findCycles([...rest, each])).not.toEqual([]);
    });
  });

  test('the shortest loop is closed, and no loop is shorter', () => {
    holds((imports) => {
      for (const { members, shortest } of moduleLoops(imports)) {
        expect(shortest.map(({ to }) => to)).toEqual(
          [...shortest.slice(1), shortest[0]].map(({ from }) => from),
        );
        for (const start of members) {
          let reached = [start];
          for (let steps = 1; steps < shortest.length; steps++) {
            reached = onLoad(imports).flatMap(({ from, to }) => (reached.includes(from) ? to : []));
            expect(reached).not.toContain(start);
          }
        }
      }
    });
  });

  test('removing the cuts of packages leaves no cycle between them', () => {
    holds((imports) => {
      const modules = [...new Set(imports.flatMap(({ from, to }) => [from, to]))].map((name) => ({
        name,
        path: '',
        kind: 'first-party',
      }));
      const cut = packageLoops(modules, imports).flatMap((loop) => loop.cut);
      const rest = packageCrossings(
        modules,
        imports.filter((each) => !cut.includes(each)),
      );
      expect(findCycles(rest.filter(({ from }) => !from.includes('.m')))).toEqual([]);
    });
  });
});

test('packages can form a cycle that their modules do not, and tests have no part in it', () => {
  const { cycles, packageLoops } = graphOf({
    'mill/__init__.py': '',
    'mill/web/views.py': 'import mill.store.rows\nimport mill.store.keys\n',
    'mill/web/links.py': '',
    'mill/store/rows.py': 'import mill.web.links\n',
    'mill/store/keys.py': '',
    'mill/store/test_rows.py': 'import mill.web.views\nimport mill.web.links\n',
  });
  expect(cycles).toEqual([]);
  expect(packageLoops.map(({ members, cut }) => [members, lines(cut)])).toEqual([
    [['mill.store', 'mill.web'], ['mill.store.rows:1 mill.web.links']],
  ]);
});

test('a cut spares what a package offers its users', () => {
  const { loops } = graphOf({
    'mill/__init__.py': 'from mill.wheel import Wheel\n',
    'mill/wheel.py': 'import mill\nclass Wheel: ...\n',
  });
  expect(lines(loops[0].cut)).toEqual(['mill.wheel:1 mill']);
});

describe('an import in a cycle can move under TYPE_CHECKING', () => {
  const FUTURE = 'from __future__ import annotations\n';
  const verdict = (code, { files = {}, settings = [] } = {}) =>
    graphOf(
      { 'grain.py': 'import sack\nclass Grain: ...\nsack.fill()\n', 'sack.py': code, ...files },
      settings,
    ).imports.find(({ from, to }) => from === 'sack' && to === 'grain').annotationsOnly;
  const USE = 'from grain import Grain\ndef fill(what: list[Grain]) -> None: ...\n';

  test('as it is when no annotation is evaluated', () => {
    expect(verdict(FUTURE + USE)).toBe('as-written');
    expect(verdict('import grain\ndef fill() -> "grain.Grain": ...\n')).toBe('as-written');
    expect(verdict(USE, { settings: ['environment.python-version = "3.14"'] })).toBe('as-written');
  });

  test('with quotes when one is', () => expect(verdict(USE)).toBe('with-quotes'));

  test.each([
    ['is used as a value', `${USE}first = Grain()\n`],
    ['is a default', 'from grain import Grain\ndef fill(kind: type[Grain] = Grain): ...\n'],
    ['is not used at all', 'import grain\n'],
    ['is exported', `${USE}__all__ = ["Grain"]\n`],
    [
      'is a field of a class with a base',
      'from grain import Grain\nclass Sack(Model):\n    content: Grain\n',
    ],
    [
      'annotates a function whose decorator may read it',
      'from grain import Grain\n@route\ndef fill(what: Grain): ...\n',
    ],
    [
      'shares its statement with one that is needed',
      'from grain import Grain, grind\ndef fill(what: Grain): grind()\n',
    ],
  ])('but not when the name %s', (_, code) => expect(verdict(FUTURE + code)).toBeUndefined());

  test('but not when another module imports the name from there', () => {
    expect(verdict(FUTURE + USE, { files: { 'main.py': 'from sack import Grain\n' } })).toBeUndefined();
  });

  test('and then it is the one to cut', () => {
    const { loops } = graphOf({
      'grain.py': 'import sack\nclass Grain: ...\nsack.fill()\n',
      'sack.py': FUTURE + USE,
    });
    expect(lines(loops[0].cut)).toEqual(['sack:2 grain']);
  });
});

test('tests and migrations are told by what their folders hold and by who imports them', () => {
  const { modules } = graphOf({
    'mill/core.py': 'import mill.tests.clock\n',
    'mill/tests/clock.py': '',
    'mill/tests/helpers.py': '',
    'mill/wheel_test.py': '',
    'mill/test/client.py': '',
    'mill/db/migrations/runner.py': '',
    'mill/sales/migrations/__init__.py': '',
    'mill/sales/migrations/0001_start.py': '',
    'schema/env.py': '',
    'schema/versions/ab12_start.py': '',
    'mill/api/versions/second.py': '',
  });
  expect(
    Object.fromEntries(modules.filter(({ role }) => role).map(({ path, role }) => [path, role])),
  ).toEqual({
    'mill/tests/helpers.py': 'test',
    'mill/wheel_test.py': 'test',
    'mill/sales/migrations/__init__.py': 'migration',
    'mill/sales/migrations/0001_start.py': 'migration',
    'schema/versions/ab12_start.py': 'migration',
  });
});

test('a relative import with no package is named after what it asks for', () => {
  const { modules } = graphOf({ 'loose.py': 'from .. import cart\n' });
  expect(modules.filter(({ kind }) => kind === 'unresolved').map(({ name }) => name)).toEqual(['..cart']);
});
