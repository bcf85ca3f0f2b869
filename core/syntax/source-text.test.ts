import { describe, expect, test } from 'vitest';
import { MAX_FILE_BYTES } from './limits';
import { LineIndex } from './line-index';
import { cellPositionOf } from './notebook';
import { decodeSource, encodeSource } from './source-text';

const bytesOf = (text) => Buffer.from(text, 'latin1');

describe('Python files', () => {
  test.each([
    ['UTF-8', 'x = "\xc3\xa9"\r\n', 'x = "é"\r\n'],
    ['a byte order mark', '\xef\xbb\xbfx = 1', 'x = 1'],
    ['a coding line', '# -*- coding: latin-1 -*-\n"\xe9"', '# -*- coding: latin-1 -*-\n"é"'],
    [
      'a coding line after a shebang',
      '#!/bin/python\r# coding=cp1252\r"\x80"',
      '#!/bin/python\r# coding=cp1252\r"€"',
    ],
    ['a multi-byte encoding', '# coding: shift_jis\n"\x93\xfa"', '# coding: shift_jis\n"日"'],
    ['a coding line below code, which is a plain comment', 'x\n# coding: nope\n', 'x\n# coding: nope\n'],
  ])('%s is read, and written back unchanged', (_, saved, text) => {
    const source = decodeSource(bytesOf(saved), 'a.py');
    expect(source).toMatchObject({ text, problem: null });
    expect(Buffer.from(encodeSource(source))).toEqual(bytesOf(saved));
  });

  test.each([
    [Buffer.from('\ufeffx = 1', 'utf16le'), 'UTF-16'],
    [Buffer.from('x = 1', 'utf16le').swap16(), 'UTF-16'],
    [bytesOf('x = 1\ny = "\xe9"'), 'line 2 is not valid UTF-8'],
    [bytesOf('# coding: ascii\n"\xe9"'), 'line 2 is not valid `ascii`'],
    [bytesOf('# coding: klingon\n'), '`klingon`'],
    [Buffer.alloc(MAX_FILE_BYTES + 1, 'x'), '32 MiB'],
  ])('unreadable file %# names its cause', (bytes, cause) => {
    expect(decodeSource(bytes, 'a.py').problem).toContain(cause);
  });

  test('an edit that the encoding cannot hold is refused', () => {
    const source = decodeSource(bytesOf('# coding: latin-1\n'), 'a.py');
    expect(() => encodeSource(source, [{ start: 18, end: 18, text: '日' }])).toThrow('latin-1');
  });
});

describe('notebooks', () => {
  const code = (source, metadata = {}) => ({ cell_type: 'code', metadata, source });
  const save = (cells, metadata = {}) => `${JSON.stringify({ cells, metadata, nbformat: 4 }, null, 1)}\n`;
  const open = (json) => decodeSource(Buffer.from(json), 'a.ipynb');
  const cells = [
    code(['a = 1\n', 'b = 2']),
    { cell_type: 'markdown', source: 'Notes' },
    code('%%bash\nls'),
    code('pip install numpy'),
    code('select 1', { vscode: { languageId: 'sql' } }),
    code('%%time\nc = 3'),
  ];

  test('Python cells are joined, and positions count from their cell', () => {
    const { text, notebook } = open(save(cells));
    expect(text).toBe('a = 1\nb = 2\n%%time\nc = 3\n');
    expect(cellPositionOf(notebook, new LineIndex(text), text.indexOf('3'))).toEqual({
      cell: 6,
      line: 2,
      column: 5,
    });
  });

  test('another language has nothing to check', () => {
    expect(open(save(cells, { language_info: { name: 'R' } }))).toMatchObject({ text: '', problem: null });
  });

  test('an edit changes the source of its cell and no other byte', () => {
    const json = save(cells).replace('"nbformat": 4', '"nbformat": 4, "scale": 1.0, "9": "\\u00e9"');
    const written = encodeSource(open(json), [{ start: 5, end: 5, text: '  # "one"' }]);
    expect(Buffer.from(written).toString()).toBe(json.replace('a = 1', 'a = 1  # \\"one\\"'));
  });

  test.each([
    ['{"cells": [', 'must be JSON'],
    ['{"worksheets": []}', '`cells`'],
    [save([code(7)]), 'cell 1'],
  ])('broken notebook %# names its cause', (json, cause) => expect(open(json).problem).toContain(cause));
});

test('lines end at any line break, and columns count code points', () => {
  const lines = new LineIndex('a\r\n😀b\rc\n');
  expect([lines.lineCount, lines.lineText(1), lines.lineText(2), lines.lineText(4)]).toEqual([
    4,
    'a',
    '😀b',
    '',
  ]);
  expect(lines.positionOf(5)).toEqual({ line: 2, column: 2 });
  expect(lines.offsetOf({ line: 2, column: 2 })).toBe(5);
});
