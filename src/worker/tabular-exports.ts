import type { DiagnosticRow } from '../contract/diagnostics';

const HEADINGS = ['Severity', 'Rule', 'Message', 'File', 'Cell', 'Line', 'Column'];

function cellsOf({ severity, rule, message, path, cell, line, column }: DiagnosticRow): string[] {
  return [severity, rule, message, path, cell ?? '', line, column].map(String);
}

function csvCell(text: string): string {
  // A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function toCsv(rows: readonly DiagnosticRow[]): string {
  return [HEADINGS, ...rows.map(cellsOf)].map((cells) => `${cells.map(csvCell).join(',')}\r\n`).join('');
}

/** Escapes all that a renderer could take for markup, a link or the end of the cell. */
function markdownCell(text: string): string {
  return text
    .replace(/[\\`*_[\]|~$@#!]|:(?=\/\/)|(?<=www)\./gi, '\\$&')
    .replace(/[&<>]/g, (character) => ({ '&': '&amp;', '<': '&lt;' })[character] ?? '&gt;')
    .replace(/[\r\n]+/g, ' ');
}

export function toMarkdown(rows: readonly DiagnosticRow[]): string {
  const lines = [HEADINGS, HEADINGS.map(() => '---'), ...rows.map(cellsOf)];
  return lines.map((cells) => `| ${cells.map(markdownCell).join(' | ')} |\n`).join('');
}
