<!-- One diagnostic: its source on the left, its explanation on the right, its actions above. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import MessageSquareOff from '@lucide/svelte/icons/message-square-off';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import SquarePen from '@lucide/svelte/icons/square-pen';
  import X from '@lucide/svelte/icons/x';
  import type { DiagnosticRow, SourcePlace } from '../../contract/diagnostics';
  import Badge from '../components/Badge.svelte';
  import Button from '../components/Button.svelte';
  import { splitPath } from '../components/format';
  import MenuButton from '../components/MenuButton.svelte';
  import Prose from '../components/Prose.svelte';
  import { Answer } from '../shell/answer.svelte';
  import { app } from '../shell/app.svelte';
  import { request } from '../shell/bridge';
  import { openInEditor } from '../shell/desktop';
  import { project } from '../shell/project.svelte';
  import { canSuppress, ruleLevelEntries, suppress, suppressLabel } from './actions';
  import CauseSummary from './CauseSummary.svelte';
  import { dialogs } from './dialogs/dialogs.svelte';
  import Explanation from './Explanation.svelte';
  import { isGroup } from './listing';
  import SourcePane from './source/SourcePane.svelte';
  import type { Table } from './table.svelte';
  import { formatPosition } from './wording';

  interface Props {
    table: Table;
    row: DiagnosticRow;
    /** The focus should go back to the table. */
    onleave: () => void;
  }

  const { table, row, onleave }: Props = $props();
  const id = $derived(row.id);
  const { item } = $derived(table.selection);
  const group = $derived(item && isGroup(item) && table.choices.grouping === 'cause' ? item : null);
  const itemId = $derived(item?.id);
  /** The definitions and related places visited from this diagnostic. */
  let trail: readonly SourcePlace[] = $derived.by(() => {
    void itemId;
    return [];
  });
  const place = $derived(trail.at(-1) ?? group?.cause?.place ?? row);
  const path = $derived(place.path);
  const shown = $derived(splitPath(app.sourcePath(path)));
  const selected = $derived(table.selection.rows);
  const levels = $derived(ruleLevelEntries(row));

  const fileRows = $derived(project.rowsByFile.get(path));

  const source = new Answer(() => {
    // New rows mean a new text, which should not wait for the end of a long check.
    void [project.revision, fileRows];
    return request('source.read', { path });
  });
  const detail = new Answer(() => {
    void project.revision;
    return request('diagnostics.detail', { path: row.path, id });
  });

  const visit = (next: SourcePlace): unknown => (trail = [...trail, next]);

  async function select(other: DiagnosticRow): Promise<void> {
    const find = (): number => table.listing?.items.findIndex((item) => item.id === other.id) ?? -1;
    if (find() < 0) await table.showAll();
    if (find() >= 0) table.selection.moveTo(find());
  }

  function close(): void {
    onleave();
    table.selection.clear();
  }
</script>

<div class="detail">
  <header>
    {#if trail.length > 0}
      <Button icon={ArrowLeft} label="Back" variant="quiet" onclick={() => (trail = trail.slice(0, -1))} />
    {/if}
    <h2 title={path}>
      <span class="muted truncate">{shown.folder && `${shown.folder}/`}</span><span class="name truncate">
        {shown.name}
      </span>
      <span class="position muted numeric">{formatPosition(place)}</span>
    </h2>
    {#if source.value?.bundled}<Badge>Bundled stub</Badge>{/if}
    <div class="actions">
      <Button
        icon={SquarePen}
        variant="quiet"
        disabled={source.value?.bundled}
        onclick={() => openInEditor(path, place.line, place.column)}
      >
        Open in editor
      </Button>
      <Button
        icon={MessageSquareOff}
        variant="quiet"
        title="Add a # ty: ignore comment"
        disabled={!canSuppress(selected)}
        onclick={() => suppress(selected)}
      >
        {suppressLabel(selected)}
      </Button>
      <MenuButton
        icon={SlidersHorizontal}
        label="Change rule"
        entries={levels}
        disabled={levels.length === 0}
      >
        Change rule
      </MenuButton>
      <Button icon={X} label="Close detail" variant="quiet" onclick={close} />
    </div>
  </header>

  <div class="source">
    {#if source.error}
      <p class="muted"><Prose text={source.error} /></p>
    {:else if source.value}
      <SourcePane
        source={source.value}
        place={source.value.path === path ? place : null}
        rows={project.rowsByFile.get(source.value.path) ?? []}
        shadesUnknown={dialogs.shadesUnknown}
        onvisit={visit}
        onselect={select}
        {onleave}
      />
    {/if}
  </div>

  {#key id}
    <Explanation {row} detail={detail.value?.id === id ? detail.value : null} {selected} onvisit={visit}>
      {#if group}<CauseSummary {group} {table} />{/if}
    </Explanation>
  {/key}
</div>

<style>
  .detail {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) clamp(260px, 42%, 560px);
    flex: 1;
    min-height: 0;
  }
  header {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    gap: var(--space-2);
    height: 38px;
    padding: 0 var(--space-2) 0 var(--space-4);
    border-bottom: 1px solid var(--border);
    background: var(--surface-sunken);
  }
  h2 {
    display: flex;
    min-width: 0;
    font-weight: 400;
  }
  .name {
    flex: none;
    max-width: 24ch;
    font-weight: 600;
  }
  .position {
    margin-left: var(--space-2);
    white-space: nowrap;
  }
  .actions {
    display: flex;
    margin-left: auto;
  }
  .source {
    border-right: 1px solid var(--border);
  }
  p {
    padding: var(--space-4);
    overflow-wrap: anywhere;
  }
</style>
