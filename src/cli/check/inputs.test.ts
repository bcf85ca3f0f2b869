import { describe, expect, test } from 'vitest';
import { delegateTo } from '../../../core/files/cached-listings';
import { memoryMachine } from '../../../core/files/memory-file-system';
import { MAX_DISPLAYED_PARTS, MAX_SIMPLIFIED_MEMBERS } from '../../../core/types/limits';
import { memoryCheck } from './memory-check';

const check = (files) => memoryCheck(memoryMachine(files));
const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const OTHER = 'b.py:1 error[unresolved-reference]';

describe('files as people save them', () => {
  const SOURCE = '# Préface\ndef größe() -> int:\n    return "é"\n';

  test.each([
    ['a byte order mark', `\ufeff${SOURCE}`],
    ['CRLF', SOURCE.replaceAll('\n', '\r\n')],
    ['lone CR', SOURCE.replaceAll('\n', '\r')],
    ['no last line end', SOURCE.trimEnd()],
    ['a coding line', Buffer.from(SOURCE.replace('#', '# coding: cp1252'), 'latin1')],
  ])('%s changes nothing', (_, content) => {
    expect(check({ 'a.py': content }).out).toMatch(
      /^a\.py:3:12: error\[invalid-return-type\] .*"é".*\nFound 1 /,
    );
  });

  test.each([
    [Buffer.from(`\ufeff${SOURCE}`, 'utf16le'), 'saved as UTF-16'],
    [Buffer.from(SOURCE, 'latin1'), 'line 1 is not valid UTF-8'],
  ])('an unreadable encoding is named (%#)', (content, cause) => {
    const run = check({ 'a.py': content, 'b.py': 'nope' });
    expect(run).toMatchObject({
      code: 1,
      found: ['a.py:1 error[io]', OTHER],
      out: expect.stringContaining(cause),
    });
  });
});

describe('notebooks', () => {
  const notebook = (sources, metadata = {}) =>
    JSON.stringify({
      cells: sources.map((source) => ({ cell_type: 'code', source, outputs: [] })),
      metadata,
    });
  const expectOnlyLastCell = (text, cell) =>
    expect(check({ 'a.ipynb': text }).found).toEqual([`a.ipynb:cell ${cell}:1 error[unresolved-reference]`]);

  test.each([
    [['display(In, Out, _, _3, _ih, get_ipython(), __IPYTHON__)']],
    [['%%capture --no-stderr log\nprint(1)', 'log.show()']],
    [['%time total, rest = divmod(7, 2)', 'print(total, rest)']],
    [['if True:\n    %store -r first second  # saved before\n    print(first, second)']],
    [['files = !ls\n%matplotlib inline\nfiles?', 'print(files)']],
    [['ls', 'pwd', 'cd ..', 'ls -l', '# set-up\npip install numpy', '# shell\n%%bash\nls -l /']],
  ])('%j is accepted', (cells) => expectOnlyLastCell(notebook([...cells, 'nope']), cells.length + 1));

  test('a timed assignment is checked', () => expectOnlyLastCell(notebook(['%time a = nope']), 1));

  test("IPython's names are not defined in a module", () => {
    expect(check({ 'b.py': 'display(1)' }).found).toEqual([OTHER]);
  });

  test('NaN in an output, and a blank language, are read as Jupyter reads them', () => {
    const text = notebook(['NaN = "\\"Infinity"\nNaN', 'nope'], { language_info: { name: '' } });
    expectOnlyLastCell(text.replace('"outputs":[]', '"outputs":[NaN, -Infinity]'), 2);
  });
});

describe('limits', () => {
  test.each(['a.py', 'a.ipynb'])('a huge %s is not even read', (name) => {
    const machine = memoryMachine({ [name]: '', 'b.py': 'nope' });
    const read: string[] = [];
    const fs = {
      ...delegateTo(machine.fs),
      stamp: (path) =>
        path.endsWith(name) ? { id: 'huge', changedAt: 0, size: 2 ** 33 } : machine.fs.stamp(path),
      read: (path) => (read.push(path), machine.fs.read(path)),
    };
    const run = memoryCheck({ ...machine, fs }, { allProjects: true });
    expect(run).toMatchObject({ code: 1, found: [`${name}:1 error[io]`, OTHER] });
    expect(run.out).toContain('larger than the limit');
    expect(read).not.toContain(`/project/${name}`);
  });

  test('a union too large to simplify is still checked', () => {
    const size = MAX_SIMPLIFIED_MEMBERS + 50;
    const members = lines(size, (index) => `C${index},`);
    const run = check({
      'kinds.py': `from typing import Union\n${lines(size, (index) => `class C${index}: ...`)}Kind = Union[${members}]`,
      'a.py': `from kinds import *\ndef f(kind: Kind): ...\nf(C${size - 1}())\nf(1)`,
    });
    expect(run.found).toEqual(['a.py:4 error[invalid-argument-type]']);
  });

  test('a union that doubles on each line ends the check of that file alone', () => {
    const classes = lines(20, (index) => `class A${index}: ...\nclass B${index}: ...`);
    const tests = lines(20, (index) => `  assert isinstance(value, (A${index}, B${index}))`);
    const run = check({ 'a.py': `${classes}def f(value: object):\n${tests}`, 'b.py': 'nope' });
    expect(run).toMatchObject({ code: 1, found: ['a.py:1 error[too-complex]', OTHER] });
  });

  test('a tuple that doubles in length forgets it', () => {
    const source = `t0 = (1, 1)\n${lines(60, (index) => `t${index + 1} = (*t${index}, *t${index})`)}n: int = t60`;
    expect(check({ 'a.py': source }).out).toContain('`tuple[Literal[1], ...]` cannot be assigned');
  });

  test('a type that doubles in depth is shown shortened', () => {
    const source = `t0 = (1, 1)\n${lines(60, (index) => `t${index + 1} = (t${index}, t${index})`)}n: int = t60`;
    const { out, found } = check({ 'a.py': source });
    expect(found).toEqual(['a.py:62 error[invalid-assignment]']);
    expect(out).toContain('…');
    expect(out.length).toBeLessThan(MAX_DISPLAYED_PARTS * 20);
  });
});
