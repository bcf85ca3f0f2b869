import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NodeKind } from './ast';
import { parseModule } from './parse';
import { decodeModule, encodeModule } from './serialize';
import { plainData } from './tools/plain-data';
import { decodeSource } from './source-text';
import { parseAnnotationString } from './string-annotation';
import { forEachChild } from './walk';

const RUNS = { seed: 20_260_101, numRuns: Number(process.env.FUZZ_RUNS ?? 3000) };

const PROGRAMS = [
  'from ..a.b import (c as d, e)\nimport f.g as h, i\nfrom . import *\nglobal j, k\n',
  '@a.b(c)\nasync def f[*U, **P, T: int = str](a, /, b: "T" = 1, *c: *U, d, **e) -> T:\n    return await a ** -b\n',
  'class A[T](B, metaclass=C):\n    x: int = 1\n    del x, y[0]\n    type X[T] = list[T]\n',
  'try:\n    raise A from b\nexcept* (A, B) as e:\n    assert a, b\nelse:\n    pass\nfinally:\n    a += yield b\n',
  'for a, *b in c:\n    if a < b is not c: break\n    elif (d := e): continue\n    else: x = y = 1.5j\nwhile a: b; c\n',
  'with (a as b, c as (d, e)):\n    [x async for x in y if z], {k: v for k, v in w}, {*a}, {**b, 1: 2}\n',
  'match a, b:\n    case A(1, x=[y, *_]) | {"k": -1 + 2j, **y} as z if z: pass\n    case (None | b.c): pass\n',
  'x = f"a{b!r:>{c}}{d=}" "e", t"{f}", rb"\\g", a[1:2, ::3, *b], lambda a=1, *b: a if b else not c  # end\n',
];

// prettier-ignore
const WORDS = [
  ...'( ) [ ] { } , : ; . = := += * ** / - ~ -> @ ! < | \\ # $ " \' """ f" a 1 0x ... _ é 😀'.split(' '),
  ...'not in is if else for async await lambda yield from as import del return def class try except with case match type'.split(' '),
  '', '', '', '', '\n', '\n  ', '\r', '\t', '\0', '\ud800',
];

const mutants = fc
  .tuple(
    fc.constantFrom(...PROGRAMS),
    fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...WORDS), fc.constantFrom('', ' ')), {
      minLength: 1,
      maxLength: 4,
    }),
  )
  .map(([program, edits]) => {
    const parts = program.match(/\w+|\s+|[^]/g);
    for (const [place, removed, word, space] of edits)
      parts.splice(place % parts.length, removed, space + word + space);
    return parts.join('');
  });

function faultsOfTree(text, module) {
  const faults = [];
  const ids = new Set();
  const checkSpan = ({ start, end }) => {
    if (!(0 <= start && start <= end && end <= text.length)) faults.push(`span ${start}-${end}`);
  };
  const visit = (node) => {
    checkSpan(node);
    if (ids.has(node.id) || !(node.id < module.nodeCount)) faults.push(`id ${node.id}`);
    if (Object.values(node).includes(undefined)) faults.push(`a field of ${NodeKind[node.kind]}`);
    if ('operator' in node && !/^(and|or|not|[-+*/%@|^&~<>]+)$/.test(node.operator))
      faults.push(`operator ${node.operator}`);
    if (node.kind === NodeKind.Str) parseAnnotationString(node);
    ids.add(node.id);
    forEachChild(node, visit);
  };
  visit(module.root);
  [...module.problems, ...module.comments].forEach(checkSpan);
  return faults;
}

test('the programs that are mutated are valid', () => {
  expect(
    PROGRAMS.flatMap((text) => parseModule(text).problems.filter(({ since }) => since === null)),
  ).toEqual([]);
});

test('any mutant gives a sound tree that survives encoding', () => {
  fc.assert(
    fc.property(mutants, fc.boolean(), (text, isNotebook) => {
      const module = parseModule(text, { isNotebook });
      expect(faultsOfTree(text, module)).toEqual([]);
      expect(plainData(decodeModule(encodeModule(module)))).toEqual(plainData(module));
    }),
    RUNS,
  );
});

test('any bytes give either text or a problem', () => {
  const headers = fc.constantFrom(
    '',
    '\xef\xbb\xbf',
    '# coding: latin-1\n',
    '# coding: sjis\n',
    '{"cells":[{"cell_type":"code","source":',
  );
  fc.assert(
    fc.property(headers, fc.uint8Array(), fc.constantFrom('a.py', 'a.ipynb'), (header, bytes, path) => {
      const { text, problem } = decodeSource(Buffer.concat([Buffer.from(header, 'latin1'), bytes]), path);
      expect(problem === null || (text === '' && problem.startsWith('This file cannot be read'))).toBe(true);
    }),
    { ...RUNS, numRuns: 500 },
  );
});
