import { describe, expect, test } from 'vitest';
import { memoryMachine } from '../../../core/files/memory-file-system';
import { memoryCheck } from './memory-check';

const NAME = 'unresolved-reference';
const IGNORE = `# ty: ignore[${NAME}]`;

function found(source, settings = '') {
  const run = memoryCheck(memoryMachine({ 'a.py': source }), { settings });
  return run.found.map((line) => line.replace(/^a\.py:(\d+) \w+\[(.*)\]$/, '$1 $2'));
}

function rewritten(source, options, name = 'a.py', others = {}) {
  const machine = memoryMachine({ [name]: source, ...others });
  const run = memoryCheck(machine, options);
  return { ...run, bytes: Buffer.from(machine.fs.read(`/project/${name}`)) };
}

describe('suppression comments', () => {
  test.each([
    ['a  # ty: ignore\nb', [`2 ${NAME}`]],
    [`a  ${IGNORE} with a reason`, []],
    ['a  # noqa  #ty:ignore', []],
    ['import gone  # ty: ignore[import-not-found]', []],
    ['a  # ty: ignore[deprecated]', [`1 ${NAME}`, '1 unused-ignore-comment']],
    [`a  # ty: ignore[deprecated, ${NAME}]`, ['1 unused-ignore-comment']],
    ['a  # ty: ignore[unresolved_reference]', [`1 ${NAME}`, '1 ignore-comment-unknown-rule']],
    ['a  # ty: ignore[one two]', [`1 ${NAME}`, '1 invalid-ignore-comment']],
    ['a, "# ty: ignore"', [`1 ${NAME}`]],
    ['a  # type: ignore', []],
    ['1  # type: ignore', ['1 unused-type-ignore-comment']],
    ['a  # type: ignore[name-defined]', [`1 ${NAME}`]],
    [`a  # type: ignore[name-defined, ty:${NAME}]`, []],
    ['#!/bin/python\n# type: ignore\na\nb', []],
    [`${IGNORE}\na\nimport gone`, ['3 unresolved-import']],
    [`pass\n${IGNORE}\nprint(\n  a)\nb`, [`5 ${NAME}`]],
    ['n: int = [  # ty: ignore\n]\nm: int = [\n]  # ty: ignore', []],
    [`n: int = [\n${'  1,\n'.repeat(500)}]  # ty: ignore`, []],
    ['a + \\\n  b  # ty: ignore', []],
    ['from typing import no_type_check\n@no_type_check\ndef f(n: a): b', []],
    ['# type: ignore\na = (', ['1 unused-type-ignore-comment', '2 invalid-syntax']],
  ])('case %#', (source, expected) => expect(found(source)).toEqual(expected));

  test('`type: ignore` can be left to another checker', () => {
    const source = 'a  # type: ignore\n1  # type: ignore\nb  # ty: ignore';
    expect(found(source, 'analysis.respect-type-ignore-comments = false')).toEqual([`1 ${NAME}`]);
  });

  test('a comment for a rule that is off is unused', () => {
    expect(found(`a  ${IGNORE}`, `rules.${NAME} = "ignore"`)).toEqual(['1 unused-ignore-comment']);
  });
});

describe('--add-ignore', () => {
  const options = { addIgnore: true };

  test.each([
    ['a', `a  ${IGNORE}`],
    ['a, b   \r\npass\r\n', `a, b  ${IGNORE}\r\npass\r\n`],
    ['\ufeffa  # why\rpass', `\ufeffa  # why  ${IGNORE}\rpass`],
    ['a  # ty: ignore[]\n', `a  ${IGNORE}\n`],
    [
      'a, (1).x  # ty: ignore[unresolved-attribute]\n',
      `a, (1).x  # ty: ignore[unresolved-attribute, ${NAME}]\n`,
    ],
    ['a + \\\n  1\n', `a + \\\n  1  ${IGNORE}\n`],
    ['f"""{a}\n"""\n', `f"""{a}\n"""  ${IGNORE}\n`],
  ])('%j', (before, after) => {
    const run = rewritten(before, options);
    expect([run.bytes.toString(), run.found]).toEqual([after, []]);
  });

  test('the encoding is kept', () => {
    const source = '# coding: latin-1\n"café", a';
    expect(rewritten(Buffer.from(source, 'latin1'), options).bytes.toString('latin1')).toBe(
      `${source}  ${IGNORE}`,
    );
  });

  test('in a notebook, only the cell changes', () => {
    const notebook = (source) =>
      `{"cells": [{"cell_type": "code", "outputs": [1.0, NaN], "source": ["${source}"]}]}`;
    expect(rewritten(notebook('a'), options, 'a.ipynb').bytes.toString()).toBe(notebook(`a  ${IGNORE}`));
  });

  test("a rule is spelled as the project's own ty knows it", () => {
    const lock = { 'uv.lock': '[[package]]\nname = "ty"\nversion = "0.0.104"\n' };
    expect(rewritten('import gone', options, 'a.py', lock).bytes.toString()).toContain('[import-not-found]');
  });

  test('a file with a syntax error is left alone', () => {
    const run = rewritten('a\nb = (', options);
    expect(run.bytes.toString()).toBe('a\nb = (');
    expect(run.notes).toContain('a.py was left as it is: it has a syntax error');
  });
});

test.each([
  ['1  # ty: ignore\n', '1\n'],
  ['1  # noqa  # type: ignore  # why\r\n', '1  # noqa  # why\r\n'],
  [`pass\n  ${IGNORE}\npass\n`, 'pass\npass\n'],
  [`a  # ty: ignore[deprecated, ${NAME}, invalid-key]\n`, `a  ${IGNORE}\n`],
  ['1  # type: ignore[misc, ty:deprecated]\n', '1  # type: ignore[misc]\n'],
])('--fix on %j', (before, after) => {
  const run = rewritten(before, { fix: true });
  expect([run.bytes.toString(), run.found]).toEqual([after, []]);
});
