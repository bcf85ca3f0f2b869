import Copy from '@lucide/svelte/icons/copy';
import EyeOff from '@lucide/svelte/icons/eye-off';
import Flag from '@lucide/svelte/icons/flag';
import Funnel from '@lucide/svelte/icons/funnel';
import MessageSquareOff from '@lucide/svelte/icons/message-square-off';
import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
import SquarePen from '@lucide/svelte/icons/square-pen';
import Waypoints from '@lucide/svelte/icons/waypoints';
import Wrench from '@lucide/svelte/icons/wrench';
import { isKnownRule } from '../../../core/diagnostics/edition';
import type { MenuEntry } from '../components/menu';
import { formatShortcut } from '../shell/commands.svelte';
import { openInEditor } from '../shell/desktop';
import { navigation } from '../shell/navigation.svelte';
import { acceptBaseline, canSuppress, copyRows, filterOut, fix, suppress, suppressLabel } from './actions';
import { causeNameOf } from './listing';
import { exactPath, withOnly } from './query';
import type { Table } from './table.svelte';

export function contextMenuEntries(table: Table): MenuEntry[] {
  const { current, rows } = table.selection;
  if (current === null) return [];
  const { rule, path, line, column } = current;
  const { query } = table.choices;
  const filterBy = (query: string) => (): void => table.choose({ query });

  return [
    { label: 'Open in editor', icon: SquarePen, hint: 'Enter', run: () => openInEditor(path, line, column) },
    { label: 'Copy', icon: Copy, hint: formatShortcut('CmdOrCtrl+C'), run: () => copyRows(rows) },
    {
      label: suppressLabel(rows),
      icon: MessageSquareOff,
      disabled: !canSuppress(rows),
      run: () => suppress(rows),
    },
    { label: 'Quick fix…', icon: Wrench, run: () => fix(rows) },
    { label: 'Accept into the baseline', icon: Flag, run: () => acceptBaseline(table, rows) },
    'separator',
    { label: 'Show only this rule', icon: Funnel, run: filterBy(withOnly(query, 'rule', rule)) },
    { label: 'Show only this file', icon: Funnel, run: filterBy(withOnly(query, 'path', exactPath(path))) },
    { label: 'Hide this rule', icon: EyeOff, run: () => filterOut(table, 'rule', rule) },
    ...(table.needsCauses
      ? [
          {
            label: 'Hide this cause',
            icon: EyeOff,
            run: () => filterOut(table, 'cause', causeNameOf(current, table.causes)),
          },
        ]
      : []),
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
