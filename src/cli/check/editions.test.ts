import { describe, expect, test } from 'vitest';
import { memoryMachine } from '../../../core/files/memory-file-system';
import { memoryCheck } from './memory-check';

const LOCKED = { 'uv.lock': '[[package]]\nname = "ty"\nversion = "1.5.0"\n' };
const NAMED = { 'pyproject.toml': '[tool.tyscope]\nty-version = "1.5"\n' };
const IMPORTS = 'import gone\nfrom os import lacking\n';

function open(files) {
  const machine = memoryMachine(files);
  return {
    check: (options = {}) => memoryCheck(machine, options),
    read: (name) => new TextDecoder().decode(machine.fs.read(`/project/${name}`)),
  };
}
const check = (files, options = {}) => open(files).check(options);

describe('names and exit codes', () => {
  test('a noticed version changes the names that people read, and a named one all of them', () => {
    const files = { 'a.py': 'from os import lacking' };
    expect(check({ ...files, ...LOCKED }).found).toEqual(['a.py:1 error[unresolved-import]']);
    expect(check({ ...files, ...LOCKED }, { format: 'full' }).out).toContain('error[missing-module-member]');
    expect(JSON.parse(check({ ...files, ...LOCKED }, { format: 'json' }).out).diagnostics).toMatchObject([
      { rule: 'unresolved-import', tyRule: 'missing-module-member' },
    ]);
    expect(check({ ...files, ...NAMED }).found).toEqual(['a.py:1 error[missing-module-member]']);
  });

  test('warnings fail the run only under a named version', () => {
    const files = { 'a.py': 'pass\n1  # ty: ignore' };
    const codes = [
      check({ ...files, ...LOCKED }),
      check({ ...files, ...NAMED }),
      check({ ...files, ...NAMED }, { settings: 'terminal.error-on-warning = false' }),
    ];
    expect(codes.map(({ code }) => code)).toEqual([0, 1, 0]);
  });

  test('an old name in the settings is an alias of its heir, and yields to the new one', () => {
    const rules = (text) => check({ ...NAMED, 'a.py': IMPORTS, 'ty.toml': `[rules]\n${text}` }).found;
    expect(rules('unresolved-import = "ignore"')).toEqual([
      'a.py:2 error[missing-module-member]',
      'ty.toml:2 warning[renamed-rule]',
    ]);
    expect(rules('unresolved-import = "error"\nimport-not-found = "warn"')[0]).toBe(
      'a.py:1 warning[import-not-found]',
    );
    expect(rules('invalid-overload = "warn"').at(-1)).toBe('ty.toml:2 warning[unknown-rule]');
  });

  test('an old name in a flag covers what it always did, until a version is named', () => {
    expect(
      check({ ...LOCKED, 'a.py': IMPORTS }, { settings: 'rules.unresolved-import = "ignore"' }).found,
    ).toEqual([]);
  });

  test("`all` leaves out the later rules in the specification's edition", () => {
    const files = { 'a.py': 'def ready() -> bool: return True\nif ready: pass' };
    expect(check(files, { settings: 'rules.all = "warn"' }).found).toEqual([]);
    expect(check(files, { settings: 'rules.redundant-condition = "warn"' }).found).toEqual([
      'a.py:2 warning[redundant-condition]',
    ]);
  });

  test('-v says which edition applies, and why', () => {
    expect(check({ ...LOCKED, 'a.py': '' }, { verbosity: 1 }).notes).toContain(
      "ty: 1.5.0, from uv.lock (today's edition)",
    );
  });
});

describe('defaults', () => {
  test.each([
    ['generic narrowing', { 'a.py': 'def f(x: object):\n  if isinstance(x, list): x.append(1)' }, 1, 0],
    ['the Python version', { 'a.py': 'import annotationlib' }, 1, 0],
    ['`tests` as a root', { 'a.py': 'import helper', 'tests/helper.py': '' }, 0, 1],
    ['a name that ends in two stars', { 'ty.toml': 'src.exclude = ["ge**"]', 'gen/a.py': 'nope' }, 2, 0],
    ['a missing baseline', { 'a.py': '' }, 2, 1, 'baseline = "gone.json"'],
  ])('%s', (_, files, before, today, settings = '') => {
    expect([check(files, { settings }).code, check({ ...files, ...NAMED }, { settings }).code]).toEqual([
      before,
      today,
    ]);
  });
});

describe("a script in today's edition", () => {
  const script = (header) =>
    `# /// script\n${header}\n# ///\nimport sibling\nfrom copy import replace\nn: int = ""\n`;
  const found = (header) =>
    check({
      ...NAMED,
      'ty.toml': 'environment.python-version = "3.10"\nrules.invalid-assignment = "warn"',
      'sibling.py': '',
      'job.py': script(header),
    }).found;

  test("has its own version and no roots, and inherits the project's rules", () => {
    expect(found('# requires-python = ">=3.13"')).toEqual([
      'job.py:4 error[import-not-found]',
      'job.py:6 warning[invalid-assignment]',
    ]);
  });

  test("replaces the project's settings with its own", () => {
    expect(found('# tool.ty.environment.root = ["."]')).toEqual(['job.py:6 error[invalid-assignment]']);
  });

  test.each(['# requires-python =', '# tool.ty.rules.deprecated = 3'])(
    'is left unchecked for the header %j',
    (header) => {
      expect(found(header)).toEqual(['job.py:2 error[invalid-script-metadata]']);
    },
  );
});

function rewritten(source, options, others = LOCKED) {
  const project = open({ ...others, 'a.py': source });
  project.check(options);
  return project.read('a.py');
}

describe('--add-ignore', () => {
  test('writes the one name that ty needs', () => {
    expect(rewritten(IMPORTS, { addIgnore: true })).toBe(
      'import gone  # ty: ignore[import-not-found]\nfrom os import lacking  # ty: ignore[missing-module-member]\n',
    );
  });

  test('hides from ty a rule that it does not have', () => {
    const options = { addIgnore: true, settings: 'rules.redundant-condition = "warn"' };
    expect(rewritten('def f(): pass\nif f and nope: pass\n', options, {})).toContain(
      'pass  # ty: ignore[unresolved-reference]  # tyscope: ignore[redundant-condition]\n',
    );
  });
});

test('--add-ignore hides from an early ty a finding that it does not make', () => {
  const source = 'import abc\nclass Pen(abc.ABC):\n    @abc.abstractmethod\n    def ink(self): ...\nPen()';
  const early = { 'uv.lock': LOCKED['uv.lock'].replace('1.5.0', '0.0.67') };
  expect(rewritten(source, { addIgnore: true }, early)).toBe(
    `${source}  # tyscope: ignore[call-abstract-method]`,
  );
});

describe('--fix', () => {
  test.each([
    ['import gone  # ty: ignore[unresolved-import]', 'import gone  # ty: ignore[import-not-found]'],
    [
      'import gone  # type: ignore[misc, ty:unresolved-import]',
      'import gone  # type: ignore[misc, ty:import-not-found]',
    ],
    [
      'from os import lacking  # ty: ignore[unresolved-import]',
      'from os import lacking  # ty: ignore[missing-module-member]',
    ],
    [
      'import gone  # ty: ignore[unresolved-import, import-not-found]',
      'import gone  # ty: ignore[import-not-found]',
    ],
    ['1  # ty: ignore[unresolved-import]', '1'],
    ['1  # ty: ignore[rule-of-tomorrow, deprecated]', '1  # ty: ignore[rule-of-tomorrow]'],
  ])('%s', (before, after) => expect(rewritten(before, { fix: true })).toBe(after));

  test.each([
    'def f(items: list[int]):\n    return sorted(items, key=lambda item: item)  # ty: ignore[no-matching-overload]\n',
    'class A:\n    size = 1\nclass B(A):\n    size = 2  # ty: ignore[incompatible-attribute-override]\n',
    'def f(x):\n    print(\n        1,  # ty: ignore[invalid-argument-type]\n        x,\n    )\n',
    'def f(x):\n    # ty: ignore[missing-attribute]\n    x.go()\n',
    'def f(x):\n    x.go(nope)  # ty: ignore[unresolved-reference, missing-attribute]\n',
    '# ty: ignore[missing-attribute]\ndef f(x):\n    x.go()\n',
    'from typing import cast\ndef f[T](x: list[T]):\n    return cast(T, x[0])\n',
  ])('leaves to the project’s ty: %j', (source) => expect(rewritten(source, { fix: true })).toBe(source));

  test('removes a comment from plain code, whatever is in the block below it', () => {
    const source =
      'def f(name: str, x):\n    if len(name) > 1:  # ty: ignore[unsupported-operator]\n        x.go()\n';
    expect(rewritten(source, { fix: true })).toBe(source.replace(/ +#.*/, ''));
  });

  test('keeps a comment on code of unknown type, where the project has a ty', () => {
    const source = 'def f(x):\n    x.go()  # ty: ignore[missing-attribute]\n';
    expect(rewritten(source, { fix: true })).toBe(source);
    expect(rewritten(source.replace('missing', 'unresolved'), { fix: true }, {})).toBe(
      'def f(x):\n    x.go()\n',
    );
  });

  test.each([
    ['y = cast(int, n + 1)', 'y = n + 1'],
    ['y = cast(int, n + 1) * 2', 'y = (n + 1) * 2'],
    ['y = cast(typ=int, val=n).real', 'y = n.real'],
    ['y = cast(int, cast(int, n))', 'y = n'],
    ['y = cast(int, n\n        + 1)', 'y = (n\n        + 1)'],
    ['print(cast(int, (z := n)))', 'print((z := n))'],
    ['y = cast(tuple[int, int], (n, n))[0]', 'y = (n, n)[0]'],
    ['y = cast(int,  # why\n        n)', 'y = cast(int,  # why\n        n)'],
  ])('%s', (before, after) => {
    const inFunction = (line) => `from typing import cast\ndef f(n: int):\n    ${line}\n`;
    expect(rewritten(inFunction(before), { fix: true })).toBe(inFunction(after));
  });
});

describe('--update-baseline', () => {
  test('an unused comment reaches to the next `#`, as in ty, and its shorter entry still counts', () => {
    const files = { ...NAMED, 'a.py': 'a = 1  # ty: ignore  # why\n' };
    const settings = 'baseline = "known.json"';
    const entry = { rule: 'unused-ignore-comment', startColumn: 7, endColumn: 21, lineCount: 1 };
    const project = open(files);
    project.check({ settings, updateBaseline: true });
    expect(JSON.parse(project.read('known.json')).files['a.py']).toEqual([entry]);
    const known = JSON.stringify({ version: 0, files: { 'a.py': [{ ...entry, endColumn: 19 }] } });
    expect(check({ ...files, 'known.json': known }, { settings }).found).toEqual([]);
  });

  const entry = (rule, startColumn, endColumn) => ({ rule, startColumn, endColumn, lineCount: 1 });
  const SOURCE = 'import gone\nprint(len("a"))\nfrom os import lacking\n';
  const [GONE, LACKING] = [entry('import-not-found', 7, 11), entry('missing-module-member', 15, 22)];

  function updated(entries, others = LOCKED, source = SOURCE) {
    const project = open({
      ...others,
      'a.py': source,
      'known.json': JSON.stringify({ version: 0, note: 'kept', files: { 'a.py': entries } }),
    });
    project.check({ settings: 'baseline = "known.json"', updateBaseline: true });
    const { note, files } = JSON.parse(project.read('known.json'));
    expect(note).toBe('kept');
    return files['a.py'];
  }

  test("respells for the project's ty", () => {
    expect(updated([entry('unresolved-import', 7, 11), entry('unresolved-import', 15, 22)])).toEqual([
      GONE,
      LACKING,
    ]);
  });

  test('keeps in its place an entry that only ty may account for, and drops one whose code is gone', () => {
    const tys = entry('invalid-argument-type', 10, 13);
    expect(updated([GONE, tys, entry('not-callable', 2, 30), LACKING])).toEqual([GONE, tys, LACKING]);
  });

  test('keeps a rule and a field that it does not know', () => {
    const entries = [{ ...GONE, hash: 'c0ffee' }, entry('rule-of-tomorrow', 40, 50), LACKING];
    expect(updated(entries)).toEqual(entries);
  });

  test('follows code that has moved', () => {
    expect(updated([GONE, LACKING], LOCKED, 'from os import lacking\nimport gone\n')).toEqual([
      LACKING,
      GONE,
    ]);
  });

  test('drops what is fixed when no ty reads the file', () => {
    expect(updated([entry('invalid-argument-type', 10, 13)], {}).map(({ rule }) => rule)).toEqual([
      'unresolved-import',
      'unresolved-import',
    ]);
  });
});
