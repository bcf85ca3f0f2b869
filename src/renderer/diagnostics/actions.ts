/** What can be done with diagnostics, shared by the buttons, the menus and the palette. */
import CircleMinus from '@lucide/svelte/icons/circle-minus';
import CircleX from '@lucide/svelte/icons/circle-x';
import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
import { isKnownRule } from '../../../core/diagnostics/edition';

import { type DiagnosticRow, EXPORT_FORMATS, type ExportFormat } from '../../contract/diagnostics';
import { formatCount, plural, splitPath } from '../components/format';
import type { MenuAction, MenuEntry } from '../components/menu';
import { draft } from '../rules/draft.svelte';
import { request } from '../shell/bridge';
import { copyText, saveAs } from '../shell/desktop';
import { toasts } from '../shell/toasts.svelte';
import { dialogs } from './dialogs/dialogs.svelte';
import { type Field, formatQuery, parseQuery } from './query';
import type { Table } from './table.svelte';
import { formatRow } from './wording';

const EXPORTS: Record<ExportFormat, { label: string; extension: string }> = {
  json: { label: 'JSON', extension: 'json' },
  sarif: { label: 'SARIF', extension: 'sarif' },
  csv: { label: 'CSV', extension: 'csv' },
  markdown: { label: 'Markdown', extension: 'md' },
};

const LEVELS = [
  { level: 'error', label: 'Error', icon: CircleX },
  { level: 'warn', label: 'Warning', icon: TriangleAlert },
  { level: 'ignore', label: 'Ignore', icon: CircleMinus },
] as const;

export function copyRows(rows: readonly DiagnosticRow[]): Promise<void> {
  return copyText(rows.map(formatRow).join('\n'), `Copied ${plural(rows.length, 'diagnostic')}`);
}

export function canSuppress(rows: readonly DiagnosticRow[]): boolean {
  return rows.some(({ suppressible }) => suppressible);
}

export function suppressLabel(rows: readonly DiagnosticRow[]): string {
  return rows.length > 1 ? `Suppress ${formatCount(rows.length)}` : 'Suppress';
}

/** One comment is written at once, and can be undone. More are shown first. */
export async function suppress(rows: readonly DiagnosticRow[]): Promise<void> {
  if (rows.length > 1) return dialogs.preview({ action: 'suppress', ids: rows.map(({ id }) => id) });
  const { suppressed, refusals } = await request(
    'diagnostics.suppress',
    rows.map(({ id }) => id),
  );
  if (refusals.length > 0) {
    const more = refusals.length > 1 ? ` (and ${plural(refusals.length - 1, 'other problem')})` : '';
    toasts.show(refusals[0] + more, { tone: 'warning' });
  }
  if (suppressed > 0) announceEdit(`Suppressed ${plural(suppressed, 'diagnostic')} with a comment`);
}

export function fix(rows: readonly DiagnosticRow[]): void {
  dialogs.preview({ action: 'fix', ids: rows.map(({ id }) => id) });
}

export function announceEdit(text: string): void {
  // Undo takes back the latest, so an earlier offer would now undo the wrong one.
  toasts.withdraw(undoEdit);
  toasts.show(text, { action: { label: 'Undo', run: undoEdit } });
}

export async function undoEdit(): Promise<void> {
  toasts.withdraw(undoEdit);
  await request('edits.undo');
  toasts.show('Edit undone');
}

/** Adds a term to the query. */
export function filterOut(table: Table, field: Field, value: string): void {
  table.choose({ query: formatQuery([...parseQuery(table.choices.query), { field, value, negated: true }]) });
}

/** Without `rows`, every diagnostic. */
export async function acceptBaseline(table: Table, rows?: readonly DiagnosticRow[]): Promise<void> {
  const { path, count, keptForTy } = await request('baseline.accept', rows?.map(({ id }) => id) ?? null);
  table.choose({ standing: 'new' });
  const kept = keptForTy > 0 ? `, with ${formatCount(keptForTy)} kept that ty may still find` : '';
  toasts.show(`Accepted ${plural(rows?.length ?? count, 'diagnostic')} into \`${path}\`${kept}`);
}

export function exportActions(table: Table): MenuAction[] {
  return EXPORT_FORMATS.map((format) => ({
    label: EXPORTS[format].label,
    run: async () => {
      const text = await request('diagnostics.export', { format, ids: table.rows.map(({ id }) => id) });
      await saveAs(`diagnostics.${EXPORTS[format].extension}`, text);
    },
  }));
}

export function ruleLevelEntries({ rule, path }: DiagnosticRow): MenuEntry[] {
  if (!isKnownRule(rule)) return [];
  const { folder } = splitPath(path);
  const levels = (scope: string | null): MenuAction[] =>
    LEVELS.map(({ level, label, icon }) => ({
      icon,
      label: `${label} ${scope === null ? 'everywhere' : 'in this folder'}`,
      run: () =>
        scope === null
          ? draft.setRule(rule, level)
          : draft.send('config.setFolderRule', { rule, level, folder: scope }),
    }));
  const forProject: MenuEntry[] = [{ heading: `${rule}, for the project` }, ...levels(null)];
  return folder === ''
    ? forProject
    : [...forProject, 'separator', { heading: `Only in ${folder}/` }, ...levels(folder)];
}
