import { describe, expect, test } from 'vitest';
import { MEMORY_ROOT, memoryProject } from '../../project/memory-project';

const MAIN = `${MEMORY_ROOT}/main.py`;

function checked(code, others = {}) {
  const project = memoryProject({ 'main.py': code, ...others }, [], '1.5');
  return { project, diagnostics: project.diagnostics(MAIN) };
}

describe('a suggestion', () => {
  const KILN =
    'class Kiln:\n    def __init__(self, fuel: str = "", *, shelves: int = 1):\n        self.temperature = 0\n    def fire(self): ...\n';
  const hintsOf = (code) =>
    checked(code, { 'kiln.py': KILN }).diagnostics.flatMap(({ hints }) => hints ?? []);

  test.each([
    ['from kiln import Kiln\nKiln().temprature', 'Did you mean `temperature`?'],
    ['from kiln import Kiln\nKiln.fier', 'Did you mean `fire`?'],
    ['from kiln import Kiln\nKiln(shelfes=2)', 'Did you mean `shelves`?'],
    ['from kiln import Klin', 'Did you mean `Kiln`?'],
    ['import os\nos.path.basenam', 'Did you mean `basename`?'],
    ['"".startwith', 'Did you mean `startswith`?'],
    ['max([1], defualt=0)', 'Did you mean `default`?'],
    ['def f(weight):\n    return wieght', 'Did you mean `weight`?'],
    ['isinstanc(1, int)', 'Did you mean `isinstance`?'],
    ['defaultdict(list)', 'Add `from collections import defaultdict`.'],
    ['size: Optional[int]', 'Add `from typing import Optional`.'],
    ['json.dumps(1)', 'Add `import json`.'],
  ])('is made for %j', (code, hint) => expect(hintsOf(code)[0]).toBe(hint));

  test.each([
    ['a word like no other', 'from kiln import Kiln\nKiln().glaze'],
    [
      'an attribute that is asked for again and again',
      'from kiln import Kiln\nKiln.fires, Kiln.fires, Kiln().fires',
    ],
    [
      'an attribute that a subclass supplies',
      'class A:\n    def formfield(self):\n        self.form_field\nclass B(A):\n    form_field = 1',
    ],
    ['an opposite', 'form_valid = get_size = 1\nform_invalid, set_size'],
    ['a short name', 'abc = 1\nabd'],
    ['the same name with an underscore', 'from kiln import Kiln\nKiln()._temperature'],
    ['a name that is bound later', 'print(total)\ntotal = totals = 1'],
    ['a module that lacks what is asked of it', 'token.strip()'],
    ['a name that a module only imports for itself', 'TypeVar2 = 1\nsys2'],
    ['a keyword that is given already', 'from kiln import Kiln\nKiln(shelves=1, shelfes=2)'],
  ])('is not made for %s', (_, code) => expect(hintsOf(code)).toEqual([]));
});

test('a message names the class in place of `Self@method`', () => {
  const { diagnostics } = checked(
    'from typing import Self\nclass Kiln:\n    def fire(self) -> Self:\n        self.heat\n        reveal_type(self)\n        return Kiln()\n',
  );
  const messages = diagnostics
    .filter(({ rule }) => rule !== 'undefined-reveal')
    .map(({ message }) => message);
  expect(messages[0]).toContain('`Kiln` has no attribute');
  expect(messages[1]).toContain('`Self@fire`');
  expect(messages[2]).toMatch(/`Self`.*`Kiln`|`Kiln`.*`Self`/);
});

describe('a cause', () => {
  const STORE = `class Store:
    owner: str | None = None
    def find(self, key: str) -> int | None: ...
    def close(self, force: bool): ...
`;
  function causesOf(code) {
    const { project, diagnostics } = checked(`from store import Store\n${code}`, { 'store.py': STORE });
    return diagnostics.map(({ tyRule, range, message, related, ...rest }) => {
      const places = related?.map((each) => ({ ...each.range, path: each.path }));
      const cause = project.checker.causeOf(MAIN, {
        ...range,
        rule: tyRule,
        message,
        related: places,
        import: rest.import,
      });
      return (
        cause &&
        `${cause.label}${cause.at ? ` @${project.source(cause.at.path).lines.lineOf(cause.at.start)}` : ''}`
      );
    });
  }

  test('of a value that may be None is its declaration, whatever is done with it', () => {
    const code =
      'def f(s: Store):\n    s.owner.upper()\n    name = s.owner\n    len(name)\n    name[0]\n    name + "!"\n    for c in name: ...';
    expect(causesOf(code)).toEqual(Array(5).fill('`Store.owner`, which may be `None` @2'));
  });

  test('can be the function that gives it, or a parameter', () => {
    expect(causesOf('def f(s: Store, n: int | None):\n    s.find("a") + 1\n    n.real')).toEqual([
      '`Store.find`, which may give `None` @3',
      '`f`’s parameter `n`, which may be `None` @2',
    ]);
  });

  test('of one unwanted member of a union is the declaration of that union', () => {
    const code = 'def f(s: Store, key: str | int):\n    key.upper()\n    same = key\n    s.find(same)';
    expect(causesOf(code)).toEqual(Array(2).fill('`f`’s parameter `key`, which may be `int` @2'));
  });

  test('of any other wrong argument is the parameter', () => {
    expect(causesOf('Store().find(1)\nStore().find(None)')).toEqual(
      Array(2).fill('`Store.find`’s parameter `key` @3'),
    );
  });

  test('of a wrong element is the container, and never a parameter of the standard library', () => {
    const code =
      'def f(names: list[str], sizes: list[int]):\n    names.append(1)\n    sizes.append("")\n    len(1)';
    expect(causesOf(code)).toEqual([
      'what `f`’s parameter `names` may hold @2',
      'what `f`’s parameter `sizes` may hold @2',
      null,
    ]);
  });

  test('of a missing member is its class, and all that a mixin borrows is one cause', () => {
    expect(causesOf('Store().size\nclass Mixin:\n    def f(self):\n        self.a, self.b')).toEqual([
      '`Store`, which has no `size` @1',
      ...Array(2).fill('`Mixin`, which uses attributes that it does not declare @3'),
    ]);
  });

  test('of an override is the method above it, and of an import the missing package', () => {
    expect(causesOf('import gone.a, gone.b\nclass Shop(Store):\n    def close(self): ...')).toEqual([
      ...Array(2).fill('the unresolved module `gone`'),
      'overrides of `Store.close` @4',
    ]);
  });

  test('is not made up', () => expect(causesOf('1 + "a"')).toEqual([null]));
});

test('coverage finds the unknown expressions, and what makes them so', () => {
  const code =
    'import gone\nfrom typing import Any\ndef scale(size):\n    return size * 2\nwide = scale(3)\ngone.run()\ndef exact(n: int, a: Any):\n    return n, a\n';
  const { expressions, unknown } = checked(code).project.checker.coverageOf(MAIN);
  const causes = Object.fromEntries(
    unknown.map(({ start, end, cause }) => [code.slice(start, end), cause?.label]),
  );
  expect(causes).toMatchObject({
    'size * 2': '`scale`, which lacks annotations',
    'scale(3)': '`scale`, which lacks annotations',
    'gone.run()': 'the unresolved module `gone`',
  });
  expect(Object.keys(causes).filter((text) => ['n', 'a', '3', 'scale'].includes(text))).toEqual([]);
  expect(expressions).toBeGreaterThan(unknown.length);
});
