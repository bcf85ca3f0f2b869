import type { DiagnosticRow, Severity, SourcePlace } from '../../contract/diagnostics';

export const SEVERITY_NOUNS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note' };
export const SEVERITY_LABELS: Record<Severity, string> = {
  error: 'Errors',
  warning: 'Warnings',
  info: 'Notes',
};

/** Empty for a file as a whole, and for a fixed diagnostic, whose line the baseline did not keep. */
export function formatPosition({ cell, line, column }: SourcePlace): string {
  return line === 0 ? '' : `${cell === null ? '' : `cell ${cell}:`}${line}:${column}`;
}

/** As the command line's concise format has it. */
export function formatRow(row: DiagnosticRow): string {
  const place = row.line === 0 ? row.path : `${row.path}:${formatPosition(row)}`;
  return `${place}: ${row.severity}[${row.rule}] ${row.message}`;
}
