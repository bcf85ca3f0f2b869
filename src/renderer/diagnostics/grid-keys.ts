import { openInEditor } from '../shell/desktop';
import { copyRows } from './actions';
import { isGroup } from './listing';
import type { Table } from './table.svelte';

interface Grid {
  readonly table: Table;
  /** How many rows Page Down moves. */
  readonly page: number;
  readonly openMenu: () => void;
}

function fold(table: Table, collapsed: boolean): void {
  const { selection, listing } = table;
  const items = listing?.items ?? [];
  if (selection.item && isGroup(selection.item)) table.setCollapsed([selection.item], collapsed);
  else if (collapsed && items.some(isGroup))
    selection.moveTo(items.slice(0, selection.index).findLastIndex(isGroup));
}

function activate(table: Table): void {
  const { item } = table.selection;
  if (item && isGroup(item)) fold(table, !item.collapsed);
  else if (item) void openInEditor(item.path, item.line, item.column);
}

/** Whether the key meant something to the table. */
export function handleGridKey(event: KeyboardEvent, { table, page, openMenu }: Grid): boolean {
  const { selection } = table;
  const modified = event.ctrlKey || event.metaKey;
  const move = (index: number) => (): void =>
    selection.moveTo(index, event.shiftKey ? 'extend' : modified ? 'keep' : 'replace');

  const actions: Partial<Record<string, false | (() => unknown)>> = {
    ArrowDown: move(selection.index + 1),
    ArrowUp: move(selection.index - 1),
    PageDown: move(selection.index + page),
    PageUp: move(selection.index - page),
    Home: move(0),
    End: move(Infinity),
    ArrowLeft: () => fold(table, true),
    ArrowRight: () => fold(table, false),
    Enter: () => activate(table),
    Escape: () => selection.clear(),
    ' ': () => selection.moveTo(selection.index, 'toggle'),
    ContextMenu: openMenu,
    F10: event.shiftKey && openMenu,
    a: modified && (() => selection.selectAll()),
    c: modified && selection.rows.length > 0 && (() => copyRows(selection.rows)),
  };
  const action = actions[event.key];
  if (action) action();
  return Boolean(action);
}
