import Copy from '@lucide/svelte/icons/copy';
import EyeOff from '@lucide/svelte/icons/eye-off';
import Funnel from '@lucide/svelte/icons/funnel';
import MessageSquareOff from '@lucide/svelte/icons/message-square-off';
import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
import SquarePen from '@lucide/svelte/icons/square-pen';
import Waypoints from '@lucide/svelte/icons/waypoints';
import { isKnownRule } from '../../../core/diagnostics/edition';
import type { MenuEntry } from '../components/menu';
import { formatShortcut } from '../shell/commands.svelte';
import { openInEditor } from '../shell/desktop';
import { navigation } from '../shell/navigation.svelte';
import { copyRows, canSuppress, suppress, suppressLabel } from './actions';
import { exactPath, formatQuery, parseQuery, withOnly } from './query';
import type { Table } from './table.svelte';

export function contextMenuEntries(table: Table): MenuEntry[] {
  const { current, rows } = table.selection;
  if (current === null) return [];
  const { rule, path, line, column } = current;
  const { query } = table.choices;
  const filterBy = (query: string) => (): void => table.choose({ query });
  const withoutRule = formatQuery([...parseQuery(query), { field: 'rule', value: rule, negated: true }]);
  return [
    { label: 'Open in editor', icon: SquarePen, hint: 'Enter', run: () => openInEditor(path, line, column) },
    { label: 'Copy', icon: Copy, hint: formatShortcut('CmdOrCtrl+C'), run: () => copyRows(rows) },
    {
      label: suppressLabel(rows),
      icon: MessageSquareOff,
      disabled: !canSuppress(rows),
      run: () => suppress(rows),
    },
    'separator',
    { label: 'Show only this rule', icon: Funnel, run: filterBy(withOnly(query, 'rule', rule)) },
    { label: 'Show only this file', icon: Funnel, run: filterBy(withOnly(query, 'path', exactPath(path))) },
    { label: 'Hide this rule', icon: EyeOff, run: filterBy(withoutRule) },
    'separator',
    {
      label: 'Go to the rule',
      icon: SlidersHorizontal,
      disabled: !isKnownRule(rule),
      run: () => navigation.go({ view: 'rules', rule }),
    },
    { label: 'Go to the module', icon: Waypoints, run: () => navigation.go({ view: 'imports', path }) },
  ];
}
