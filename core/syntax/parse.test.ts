import { describe, expect, test } from 'vitest';
import { DETACHED_ID, NodeKind, ParameterKind, StringForm } from './ast';
import { MAX_BLOCK_DEPTH, MAX_CHAIN_LENGTH, MAX_SYNTAX_ERRORS } from './limits';
import { LineIndex } from './line-index';
import { parseModule } from './parse';
import { decodeModule, encodeModule } from './serialize';
import { parseAnnotationString } from './string-annotation';
import { outline } from './tools/outline';
import { nodesAt } from './walk';

function read(text, options?) {
  const { root, problems } = parseModule(text, options);
  const lines = new LineIndex(text);
  const errors = problems.filter(({ since }) => since === null);
  return {
    tree: outline(root),
    errorLines: errors.map(({ start }) => lines.lineOf(start)),
    message: errors[0]?.message,
  };
}

function expression(text) {
  return parseModule(text).root.body[0].value;
}

describe('valid code', () => {
  test.each([
    ['class A[T = int]: ...', 'ClassDef(A TypeParameter(T int) Ellipsis)'],
    ['type X[*Ts = *a] = b', 'TypeAlias(X TypeParameter(Ts Starred(a)) b)'],
    ['if a:\n    (b +\n  c)\n    d', 'If(a BinOp+(b c) d)'],
    ['if a:\r    b\rc\r', 'If(a b); c'],
    ['if a:\r\n\tb = \\\r\n c\r\n', 'If(a Assign(b c))'],
    ['type(x).y = 1', 'Assign(Attribute(Call(type x) y) Int)'],
    ['match = print >> exec', 'Assign(match BinOp>>(print exec))'],
    ['(y := a if b else c)', 'Named(y IfExp(a b c))'],
    ['with a if b else c as d: pass', 'With(WithItem(IfExp(a b c) d) Pass)'],
    ['with (a, b as c,): pass', 'With(WithItem(a) WithItem(b c) Pass)'],
    ['with (a, b) as c: pass', 'With(WithItem(Tuple(a b) c) Pass)'],
    ['await a ** b', 'BinOp**(Await(a) b)'],
    ['a ^ b & c | d', 'BinOp|(BinOp^(a BinOp&(b c)) d)'],
    ['a or b or c and d', 'BoolOpor(a b BoolOpand(c d))'],
    ['[*a.b()]', 'List(Starred(Call(Attribute(a b))))'],
    ['x[*a.b]', 'Subscript(x Tuple(Starred(Attribute(a b))))'],
    ['x = *(a), *-b', 'Assign(x Tuple(Starred(a) Starred(UnaryOp-(b))))'],
    ['x: A[B] & C[1:2]', 'AnnAssign(x BinOp&(Subscript(A B) Subscript(C Slice(Int Int))))'],
    ['f(a=1, *b)', 'Call(f Keyword(a Int) Starred(b))'],
    ['if lambda a=b: c: d', 'If(Lambda(Parameter(a b) c) d)'],
    ['f"{x:=10}" f"{y!r:{z}}"', 'FString(Interpolation(x) Interpolation(y Interpolation(z)))'],
    ['from ...a.b import (c as d, e,)', 'ImportFrom(a.b Alias(c d) Alias(e))'],
    ['ﬁle = größe', 'Assign(file größe)'],
    [
      'match a:\n case {"k": b.c, **d}: e',
      'Match(a MatchCase(MatchMapping(Str MatchValue(Attribute(b c)) d) e))',
    ],
  ])('%j', (text, tree) => {
    expect(read(text)).toEqual({ tree, errorLines: [] });
  });

  test.each([
    ['0x_fF', 255n],
    ['123456789012345678901', 123456789012345678901n],
    ['1_0.5e1', 105],
    [
      String.raw`"\x41\101\u00e9\q\
"`,
      'AAé\\q',
    ],
    [String.raw`r"\n" 'b'`, '\\nb'],
    [String.raw`b"\xff\u1234"`, '\xff\\u1234'],
    ['"""a\r\nb"""', 'a\nb'],
  ])('the value of %s', (text, value) => {
    expect(expression(text).value).toBe(value);
  });

  test('text of an f-string is unescaped and joined', () => {
    expect(expression(String.raw`"a" f"{{\t{b=}}}"`).parts).toMatchObject(['a{\t', { isDebug: true }, '}']);
  });

  test('kinds of parameters', () => {
    const { parameters } = parseModule('def f(a, /, b, *c, d, **e): ...').root.body[0];
    expect(parameters.map(({ parameterKind }) => ParameterKind[parameterKind])).toEqual([
      'PositionalOnly',
      'PositionalOrKeyword',
      'Variadic',
      'KeywordOnly',
      'KeywordVariadic',
    ]);
  });

  test('comments are found outside strings only', () => {
    const text = 'a = "# no"  # one\n[  # two\n]';
    expect(parseModule(text).comments.map(({ start, end }) => text.slice(start, end))).toEqual([
      '# one',
      '# two',
    ]);
  });

  test('the nodes at an offset reach into decorators', () => {
    const nodes = nodesAt(parseModule('@a.b\ndef f(): ...').root, 3);
    expect(nodes.map(({ kind }) => NodeKind[kind])).toEqual([
      'Module',
      'FunctionDef',
      'Attribute',
      'Identifier',
    ]);
  });
});

describe('invalid code', () => {
  // prettier-ignore
  test.each([
    'print "x"', 'exec "x"', 'a <> b', '0777', '10L', '`a`', 'ur""', 'raise E, "m"', 'f(a=1, b)', 'f(**a, *b)',
    'def f(a=1, b): ...', 'def f((a, b)): ...', 'def f(*): ...', 'def f(a, a): ...', 'def f[T, T](): ...', 'del f()',
    'x := 1', 'a + 1 = 2', 'a, b += 1', '*a = b', '*a, *b = c', 'f(a=1, a=2)', 'f(a for a in b, c)', '[*a or b]',
    'x = async', 'import a,', 'from a import b.c', '"a" b"b"', 'b"é"', '"\\xZ"', 'f"{a!x}"', 'f"{}"', 'f"}"', 'f"{a"',
    '"open', 'a)', '(a]', 'a ? b', 'x\u00a0= 1', '__debug__ = 1', 'type X = (yield)', 'from __future__ import braces',
    'else: pass', 'class A(b for b in c): ...', '{a: b, c}',
  ])('%j has one error, and the next line is read', (line) => {
    const { tree, errorLines } = read(`${line}\nafter = 1\n`);
    expect(errorLines).toEqual([1]);
    expect(tree).toMatch(/Assign\(after Int\)$/);
  });

  test.each([
    ['x = 1 +', 'Assign(x BinOp+(Int Invalid))', [1]],
    ['x = = 1', 'Assign(x Invalid Int)', [1]],
    ['def f(**a, b): c', 'FunctionDef(f Parameter(b) Parameter(a) c)', [1]],
    ['pass = 1', 'Assign(pass Int)', [1]],
    ['f(a b)', 'Call(f a b)', [1]],
    ['[a for a b]', 'ListComp(a Comprehension(a b))', [1]],
    ['def f(a: List[], b): c', 'FunctionDef(f Parameter(a Subscript(List Invalid)) Parameter(b) c)', [1]],
    ['def f(a, b:\n    c\nd', 'FunctionDef(f Parameter(a) Parameter(b) c); d', [1]],
    ['x = f(a,\ny = 2\nz = 3', 'Assign(x Call(f a)); Assign(y Int); Assign(z Int)', [1]],
    ['if a\n    b\nelse:\n    c', 'If(a b c)', [1]],
    ['def f():\nreturn', 'FunctionDef(f); Return', [2]],
    ['a\n  b\n  c\nd', 'a; b; c; d', [2]],
    ['if a:\n    b\n  c\nd', 'If(a b c); d', [3]],
    ['if a:\n\tb\n        c', 'If(a b c)', [3]],
    ['try:\n    a\nb', 'Try(a); b', [3]],
    ['@a\nb', 'b', [2]],
    ['a\nfrom __future__ import annotations', 'a; ImportFrom(__future__ Alias(annotations))', [2]],
  ])('%j is recovered', (text, tree, errorLines) => {
    expect(read(text)).toMatchObject({ tree, errorLines });
  });

  test.each([
    '[a] | [b]',
    '[a, a]',
    '{1: a, 0x1: b}',
    'A(b=1, b=2)',
    '[*a, *b]',
    '_',
    '1 + 2',
    'f"{a}"',
    '1 as _',
  ])('the pattern %s is refused', (pattern) =>
    expect(read(`match x:\n case ${pattern}: pass\n case 0: pass`).errorLines).toEqual([2]),
  );
});

test.each([
  ['(a := 1)', 308],
  ['def f(a, /): ...', 308],
  ['@a[0]\ndef f(): ...', 309],
  ['with (a as b, c): ...', 309],
  ['match a:\n case 1: ...', 310],
  ['try: ...\nexcept* A: ...', 311],
  ['a[*b]', 311],
  ['def f[T](): ...', 312],
  ['f"{a["b"]}"', 312],
  ['type A[T = int] = T', 313],
  ['t"{a}"', 314],
  ['try: ...\nexcept A, B: ...', 314],
])('%j needs version %i', (text, version) => {
  const versions = parseModule(text).problems.map(({ since }) => since ?? Infinity);
  expect(Math.max(...versions)).toBe(version);
});

test('IPython escapes are accepted in notebooks only', () => {
  const text = '%time f(\nif a:\n    !ls \\\n  -l\nb = !pwd\nb.c?\nd = a % b';
  expect(read(text, { isNotebook: true })).toEqual({
    tree: 'Invalid; If(a Invalid); Assign(b Invalid); Invalid; Assign(d BinOp%(a b))',
    errorLines: [],
  });
  expect(read('!ls').errorLines).toEqual([1]);
});

describe('limits', () => {
  const blocks = (depth) =>
    Array.from({ length: depth }, (_, i) => `${' '.repeat(i)}if a:\n`).join('') + `${' '.repeat(depth)}b`;

  test.each([
    ['a long sum', Array(MAX_CHAIN_LENGTH).fill('n').join(' + ')],
    ['a long list', `[${'1, '.repeat(50_000)}]`],
    ['a long elif chain', `if a: b\n${'elif a: b\n'.repeat(5000)}`],
    ['a long method chain', `a${'.b()'.repeat(450)}`],
    ['deep brackets', `${'f([a, '.repeat(100)}${'])'.repeat(100)}`],
    ['deep blocks', blocks(MAX_BLOCK_DEPTH)],
  ])('%s is accepted and can be encoded', (_, text) => {
    const module = parseModule(text);
    expect(module.problems).toEqual([]);
    expect(decodeModule(encodeModule(module)).nodeCount).toBe(module.nodeCount);
  });

  test.each([
    ['brackets', `${'('.repeat(50_000)}1${')'.repeat(50_000)}`, /Brackets nest/],
    ['f-strings', 'f"{'.repeat(5000), /Brackets nest|never closed/],
    ['blocks', blocks(MAX_BLOCK_DEPTH + 50), /Blocks nest/],
    ['signs', `${'-'.repeat(20_000)}1`, /levels deep/],
    ['lambdas', `${'lambda: '.repeat(20_000)}1`, /levels deep/],
    ['stars', `[${'* '.repeat(20_000)}a]`, /starred|levels deep/],
    ['attributes', `a${'.b'.repeat(20_000)}`, /levels deep/],
    ['operators', Array(20_000).fill('n').join('+'), /chains more/],
  ])('too many %s give an error and keep what came before', (_, text, message) => {
    const module = decodeModule(encodeModule(parseModule(`before = 1\n${text}`)));
    expect(module.problems.filter(({ since }) => since === null).at(-1).message).toMatch(message);
    expect(outline(module.root.body[0])).toBe('Assign(before Int)');
  });

  test.each(['$\n', '1 +\n', 'f(\n'])('a file of %j gives a bounded number of errors', (line) => {
    const { problems } = parseModule(line.repeat(20_000));
    expect(problems).toHaveLength(MAX_SYNTAX_ERRORS + 1);
    expect(problems.at(-1).message).toContain('the rest of it is not checked');
  });
});

describe('string annotations', () => {
  const annotation = (text) => parseAnnotationString(expression(text));

  test('nodes are detached and lie inside the string', () => {
    expect(annotation('x = "list[int]"')).toMatchObject({
      id: DETACHED_ID,
      start: 5,
      end: 14,
      index: { start: 10, name: 'int' },
    });
    expect(annotation('x = u"Node"')).toMatchObject({ id: DETACHED_ID, start: 6, end: 10, name: 'Node' });
  });

  test('triple quotes act as parentheses', () => {
    expect(annotation('"""\n  a |  # first\n  b\n"""')).toMatchObject({
      left: { name: 'a', start: 6 },
      right: { name: 'b' },
    });
  });

  test.each(['""', '"a b"', '"list[int"', '" int"', '"a = b"', '"""a) | (b"""', '"class"'])(
    '%s has no expression',
    (text) => {
      expect(annotation(text)).toBeNull();
    },
  );

  test.each([
    ['"a"', 'Plain'],
    ['"""a"""', 'TripleQuoted'],
    ['r"a"', 'Raw'],
    ['"\\x61"', 'Escaped'],
    ['"a" "b"', 'Concatenated'],
  ])('%s is %s', (text, form) => expect(StringForm[expression(text).form]).toBe(form));
});
