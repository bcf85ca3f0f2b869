import { expect, test } from 'vitest';
import type { DiagnosticRow } from '../contract/diagnostics';
import { toCsv, toMarkdown } from './tabular-exports';

const row = (message: string) =>
  ({ severity: 'error', rule: 'r', message, path: 'a.py', cell: null, line: 3, column: 4 }) as DiagnosticRow;

test.each([
  ['plain', 'plain'],
  ['a, "b"\nc', '"a, ""b""\nc"'],
  ['=1+1', "'=1+1"],
  ['  @SUM(A1)', "'  @SUM(A1)"],
  ['-1;+2', `"'-1;+2"`],
  ['\tx', `"'\tx"`],
])('CSV keeps %j as text', (message, cell) => {
  expect(toCsv([row(message)])).toBe(
    `Severity,Rule,Message,File,Cell,Line,Column\r\nerror,r,${cell},a.py,,3,4\r\n`,
  );
});

test.each([
  ['int | None', 'int \\| None'],
  ['<b>&amp;', '&lt;b&gt;&amp;amp;'],
  ['![a](https://x.example)', '\\!\\[a\\](https\\://x.example)'],
  ['`__init__`\n# x', '\\`\\_\\_init\\_\\_\\` \\# x'],
])('Markdown keeps %j as text', (message, cell) => {
  expect(toMarkdown([row(message)]).split('\n')[2]).toBe(`| error | r | ${cell} | a.py |  | 3 | 4 |`);
});
