import { type Command, menuCommand } from '../shell/commands.svelte';
import { openInEditor } from '../shell/desktop';
import { acceptBaseline, copyRows, exportActions, canSuppress, fix, suppress, undoEdit } from './actions';
import { dialogs } from './dialogs/dialogs.svelte';
import { type Grouping, GROUPINGS, isGroup } from './listing';
import { type Table } from './table.svelte';

export const GROUPING_LABELS: Record<Grouping, string> = {
  none: 'No grouping',
  cause: 'By cause',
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
    { title: 'Apply Quick Fixes to the Diagnostics Shown…', run: () => fix(table.rows) },
    { title: 'Undo Last Edit', run: undoEdit },
    { title: 'Clear Filter', run: () => table.clearFilter() },
    { title: 'Show What Is New Since a Revision…', run: () => dialogs.show('since') },
    { title: 'Show Hidden Diagnostics…', run: () => dialogs.show('hidden') },
    { title: 'Show Type Coverage…', run: () => dialogs.show('coverage') },
    { title: 'Toggle Shading of Unknown Types', run: () => (dialogs.shadesUnknown = !dialogs.shadesUnknown) },
    { title: 'Accept All Diagnostics as the Baseline', run: () => acceptBaseline(table) },
    ...GROUPINGS.map((grouping) => ({
      group: 'Group',
      title: GROUPING_LABELS[grouping],
      run: () => table.choose({ grouping }),
    })),
    ...exportActions(table).map(({ label, run }) => ({ group: 'Export', title: label, run })),
  ];
}
