/** The formats for other programs: our own JSON, and SARIF 2.1.0. */
import { pathToFileURL } from 'node:url';
import type { Diagnostic, Range, Severity } from '../diagnostic';
import { listedRule } from '../edition';
import { RULES } from '../registry';
import type { ShowPath } from './ci';

const JSON_VERSION = 1;
const SARIF_LEVELS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'note' };

export function formatJson(diagnostics: readonly Diagnostic[], show: ShowPath): string {
  const place = (path: string | null, range: Range | null): object => ({
    path: path === null ? null : show(path),
    cell: range?.cell ?? null,
    line: range?.line ?? null,
    column: range?.column ?? null,
    endLine: range?.endLine ?? null,
    endColumn: range?.endColumn ?? null,
  });
  const entries = diagnostics.map(
    ({ rule, tyRule, severity, message, path, range, hints = [], related = [] }) => ({
      rule,
      tyRule,
      severity,
      message,
      ...place(path, range),
      hints,
      related: related.map((other) => ({ message: other.message, ...place(other.path, other.range) })),
    }),
  );
  return `${JSON.stringify({ version: JSON_VERSION, diagnostics: entries }, null, 2)}\n`;
}

/** SARIF reads `[text](target)` in plain text as a link, and `{0}` as a placeholder. */
function sarifText(text: string): { text: string } {
  return { text: text.replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](').replace(/\{(\d+)\}/g, '{{$1}}') };
}

function sarifLocation(shown: string, path: string, range: Range | null): object {
  const uri = shown === path ? pathToFileURL(path).href : shown.split('/').map(encodeURIComponent).join('/');
  const region = range?.cell === null && {
    region: {
      startLine: range.line,
      startColumn: range.column,
      endLine: range.endLine,
      endColumn: range.endColumn,
    },
  };
  const cell = range?.cell && { logicalLocations: [{ name: `cell ${range.cell}, line ${range.line}` }] };
  return { physicalLocation: { artifactLocation: { uri }, ...region }, ...cell };
}

export function formatSarif(diagnostics: readonly Diagnostic[], show: ShowPath): string {
  const names = [...new Set(diagnostics.map(({ rule }) => rule))].sort();
  const rules = names.map((id) => {
    const listed = listedRule(id);
    if (listed === null) return { id };
    const description = listed.parts.map((part) => RULES[part].description).join('\n\n');
    return { id, shortDescription: { text: listed.summary }, fullDescription: { text: description } };
  });
  const results = diagnostics.map(({ rule, severity, message, path, range, hints = [], related = [] }) => ({
    ruleId: rule,
    ruleIndex: names.indexOf(rule),
    level: SARIF_LEVELS[severity],
    message: sarifText([message, ...hints].join('\n')),
    locations: path === null ? [] : [sarifLocation(show(path), path, range)],
    relatedLocations: related.map((other, id) => ({
      id,
      message: sarifText(other.message),
      ...sarifLocation(show(other.path), other.path, other.range),
    })),
  }));
  const run = { tool: { driver: { name: 'Tyscope', rules } }, columnKind: 'unicodeCodePoints', results };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}
