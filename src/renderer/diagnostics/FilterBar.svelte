<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Flag from '@lucide/svelte/icons/flag';
  import ListTree from '@lucide/svelte/icons/list-tree';
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import { SEVERITIES } from '../../contract/diagnostics';
  import Button from '../components/Button.svelte';
  import { formatCount, plural } from '../components/format';
  import type { MenuEntry } from '../components/menu';
  import MenuButton from '../components/MenuButton.svelte';
  import SearchBox from '../components/SearchBox.svelte';
  import SeverityIcon from '../components/SeverityIcon.svelte';
  import Spinner from '../components/Spinner.svelte';
  import Toolbar from '../components/Toolbar.svelte';
  import { project } from '../shell/project.svelte';
  import { acceptBaseline, exportActions } from './actions';
  import { collapseAll, GROUPING_LABELS } from './commands';
  import { dialogs } from './dialogs/dialogs.svelte';
  import { GROUPINGS } from './listing';
  import type { Table } from './table.svelte';
  import { SEVERITY_LABELS, SEVERITY_NOUNS } from './wording';

  interface Props {
    table: Table;
    showOverview: boolean;
    /** The user goes on from the filter box to the table. */
    onenter: () => void;
  }

  let { table, showOverview = $bindable(), onenter }: Props = $props();
  const { grouping, standing, hiddenSeverities } = $derived(table.choices);
  const { baseline, phase } = $derived(project.status);

  const STANDING_LABELS = { all: 'All', new: 'New', known: 'Known', fixed: 'Fixed' };
  const STANDING_ORDER = ['all', 'new', 'known', 'fixed'] as const;

  const groupEntries: MenuEntry[] = $derived([
    ...GROUPINGS.map((each) => ({
      label: GROUPING_LABELS[each],
      checked: each === grouping,
      run: () => table.choose({ grouping: each }),
    })),
    'separator',
    { label: 'Collapse all', disabled: grouping === 'none', run: () => collapseAll(table) },
    { label: 'Expand all', disabled: grouping === 'none', run: () => table.expandAll() },
  ]);

  const baselineEntries: MenuEntry[] = $derived.by(() => {
    const accept = { disabled: phase !== 'current', run: () => acceptBaseline(table) };
    if (baseline === null) {
      return [
        { heading: 'With a baseline, you see only what is new' },
        { ...accept, label: 'Accept today’s diagnostics as the baseline' },
      ];
    }
    const standings = table.listing?.standings ?? { new: 0, known: 0, fixed: 0 };
    const counts = { ...standings, all: standings.new + standings.known };
    return [
      { heading: `Compared with ${baseline}` },
      ...STANDING_ORDER.map((each) => ({
        label: STANDING_LABELS[each],
        hint: formatCount(counts[each]),
        checked: each === standing,
        run: () => table.choose({ standing: each }),
      })),
      'separator',
      { ...accept, label: 'Update the baseline to today’s diagnostics' },
    ];
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
    event.preventDefault();
    onenter();
  }
</script>

<Toolbar title="Diagnostics">
  <Button
    icon={PanelLeft}
    label="Overview"
    variant="quiet"
    aria-pressed={showOverview}
    onclick={() => (showOverview = !showOverview)}
  />
  <SearchBox
    label="Filter diagnostics"
    placeholder="Filter: text, rule:name, path:tests/**, -exclude"
    maxlength={2000}
    bind:value={() => table.choices.query, (query) => table.choose({ query })}
    {onkeydown}
  />
  <div role="group" aria-label="Severities">
    {#each SEVERITIES as severity (severity)}
      {@const count = table.listing?.severities[severity] ?? 0}
      {@const shown = !hiddenSeverities.includes(severity)}
      <button
        type="button"
        class="numeric"
        aria-pressed={shown}
        aria-label={plural(count, SEVERITY_NOUNS[severity])}
        title="{shown ? 'Hide' : 'Show'} {SEVERITY_LABELS[severity].toLowerCase()}"
        onclick={() => table.toggleSeverity(severity)}
      >
        <SeverityIcon {severity} size={14} decorative />{formatCount(count)}
      </button>
    {/each}
  </div>
  <div class="menus">
    <MenuButton icon={ListTree} label="Group: {GROUPING_LABELS[grouping]}" entries={groupEntries}>
      <span class="optional">{grouping === 'none' ? 'Group' : GROUPING_LABELS[grouping]}</span>
      {#if table.awaitsCauses}<span title="Finding the causes"><Spinner size={12} /></span>{/if}
    </MenuButton>
    <MenuButton
      icon={Flag}
      label={standing === 'all' ? 'Baseline' : `Baseline: ${STANDING_LABELS[standing]} only`}
      entries={[
        ...baselineEntries,
        'separator',
        { label: 'New since a git revision…', run: () => dialogs.show('since') },
      ]}
    >
      <span class={standing === 'all' ? 'optional' : 'link'}>
        {standing === 'all' ? 'Baseline' : `${STANDING_LABELS[standing]} only`}
      </span>
    </MenuButton>
    <MenuButton
      icon={Download}
      label="Export"
      disabled={table.rows.length === 0}
      entries={[
        { heading: `Export the ${plural(table.rows.length, 'diagnostic')} shown` },
        ...exportActions(table),
      ]}
    >
      <span class="optional">Export</span>
    </MenuButton>
  </div>
</Toolbar>

<style>
  [role='group'] {
    display: flex;
    flex: none;
    height: var(--control-height);
    overflow: hidden;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
  }
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 0 10px;
    outline-offset: -2px;
    font-size: var(--text-sm);
    font-weight: 500;
  }
  button + button {
    border-left: 1px solid var(--border);
  }
  button:hover {
    background: var(--surface-hover);
  }
  [aria-pressed='false'] {
    background: var(--surface-hover);
    color: var(--text-muted);
    text-decoration: line-through;
  }
  [aria-pressed='false'] :global(svg) {
    filter: grayscale(1);
    opacity: 0.5;
  }
  .menus {
    display: flex;
  }
  @media (width < 1100px) {
    .optional {
      display: none;
    }
  }
</style>
