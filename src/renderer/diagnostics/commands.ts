import { type Command, menuCommand } from '../shell/commands.svelte';
import { openInEditor } from '../shell/desktop';
import { acceptBaseline, copyRows, exportActions, canSuppress, suppress, undoSuppression } from './actions';
import { type Grouping, GROUPINGS, isGroup } from './listing';
import { NO_FILTER, type Table } from './table.svelte';

export const GROUPING_LABELS: Record<Grouping, string> = {
  none: 'No grouping',
  file: 'By file',
  rule: 'By rule',
  folder: 'By folder',
};

export function collapseAll(table: Table): void {
  table.setCollapsed(table.listing?.items.filter(isGroup) ?? [], true);
}

function selectionCommands({ selection: { current, rows } }: Table): Command[] {
  if (current === null) return [];
  return [
    menuCommand('diagnostics.edit', () => openInEditor(current.path, current.line, current.column)),
    { title: 'Copy Selected Diagnostics', run: () => copyRows(rows) },
    ...(canSuppress(rows) ? [{ title: 'Suppress Selected Diagnostics', run: () => suppress(rows) }] : []),
  ];
}

export function tableCommands(table: Table): Command[] {
  return [
    ...selectionCommands(table),
    { title: 'Undo Last Suppression', run: undoSuppression },
    { title: 'Clear Filter', run: () => table.choose(NO_FILTER) },
    { title: 'Accept All Diagnostics as the Baseline', run: () => acceptBaseline(table) },
    ...GROUPINGS.map((grouping) => ({
      group: 'Group',
      title: GROUPING_LABELS[grouping],
      run: () => table.choose({ grouping }),
    })),
    ...exportActions(table).map(({ label, run }) => ({ group: 'Export', title: label, run })),
  ];
}
