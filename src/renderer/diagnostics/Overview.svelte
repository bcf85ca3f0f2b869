<script lang="ts">
  import CornerLeftUp from '@lucide/svelte/icons/corner-left-up';
  import { SEVERITIES, type Severity } from '../../contract/diagnostics';
  import { formatCount, plural, splitPath } from '../components/format';
  import SeverityIcon from '../components/SeverityIcon.svelte';
  import { project } from '../shell/project.svelte';
  import { filterOut, fix } from './actions';
  import BarList from './BarList.svelte';
  import { dialogs } from './dialogs/dialogs.svelte';
  import type { Listing } from './listing';
  import { exactPath, parseQuery, SILENCED, wanted, withOnly } from './query';
  import type { Table } from './table.svelte';
  import { SEVERITY_LABELS } from './wording';

  const { table, listing }: { table: Table; listing: Listing } = $props();
  const { query, hiddenSeverities, standing } = $derived(listing.choices);
  const terms = $derived(parseQuery(query));
  const paths = $derived(wanted(terms, 'path'));
  const parent = $derived(listing.folders.parent);
  const isFiltered = $derived(
    terms.length > 0 || hiddenSeverities.length > 0 || standing !== 'all' || table.since !== null,
  );

  const isAlone = (severity: Severity): boolean =>
    hiddenSeverities.length === SEVERITIES.length - 1 && !hiddenSeverities.includes(severity);

  function isolate(severity: Severity): void {
    table.choose({
      hiddenSeverities: isAlone(severity) ? [] : SEVERITIES.filter((each) => each !== severity),
    });
  }

  function toggle(field: 'rule' | 'path', value: string): void {
    table.choose({ query: withOnly(query, field, wanted(terms, field).includes(value) ? null : value) });
  }

  function goUp(): void {
    const here = paths[0].startsWith('./') ? paths[0].slice(2) : '';
    // Folders on the way that hold nothing else would show the same bars again.
    const others = [...project.rowsByFile.keys()].filter((path) => !path.startsWith(here));
    let above = splitPath(here.replace(/\/$/, '')).folder;
    while (above !== '' && !others.some((path) => path.startsWith(`${above}/`)))
      above = splitPath(above).folder;
    table.choose({ query: withOnly(query, 'path', above === '' ? null : exactPath(`${above}/`)) });
  }
</script>

<div class="overview">
  <section>
    <p class="headline numeric">
      <strong>{formatCount(listing.rows.length)}</strong>
      <span class="muted truncate">
        {isFiltered && standing !== 'fixed' ? `of ${formatCount(listing.total)},` : ''} in {plural(
          listing.fileCount,
          'file',
        )}
      </span>
      {#if isFiltered}<button type="button" class="link" onclick={() => table.clearFilter()}>
          Reset
        </button>{/if}
    </p>
    <div class="severities">
      {#each SEVERITIES as severity (severity)}
        <button
          type="button"
          aria-pressed={isAlone(severity)}
          title="Show only {SEVERITY_LABELS[severity].toLowerCase()}"
          onclick={() => isolate(severity)}
        >
          <SeverityIcon {severity} size={14} decorative />
          {SEVERITY_LABELS[severity]}
          <span class="numeric muted">{formatCount(listing.severities[severity])}</span>
        </button>
      {/each}
    </div>
  </section>

  {#if listing.rules.length > 0}
    <section aria-label="Top rules">
      <h2 class="caption">Rules</h2>
      <BarList
        bars={listing.rules}
        isChosen={(rule) => wanted(terms, 'rule').includes(rule)}
        onpick={(rule) => toggle('rule', rule)}
      />
    </section>
  {/if}

  {#if listing.folders.bars.length > 0}
    <section aria-label="Top folders">
      <header>
        <h2 class="caption">Folders</h2>
        {#if parent}<span class="muted truncate" title={parent}>in {parent}/</span>{/if}
        {#if paths.length > 0}
          <button type="button" class="link" title="Go up one folder" onclick={goUp}>
            <CornerLeftUp size={12} aria-hidden="true" />Up
          </button>
        {/if}
      </header>
      <BarList
        bars={listing.folders.bars}
        labelOf={(path) => (parent === '' ? path : path.slice(parent.length + 1))}
        isChosen={(path) => paths.includes(exactPath(path))}
        onpick={(path) => toggle('path', exactPath(path))}
      />
    </section>
  {/if}

  <section class="further" aria-label="Look further">
    <h2 class="caption">Look further</h2>
    {#if listing.silenced > 0 && !terms.some(({ field }) => field === 'is')}
      <button type="button" class="link" onclick={() => filterOut(table, 'is', SILENCED)}>
        Hide {formatCount(listing.silenced)} silenced for other checkers
      </button>
    {/if}
    <button type="button" class="link" onclick={() => fix(table.rows)}>Quick fixes…</button>
    <button type="button" class="link" onclick={() => dialogs.show('since')}>New since a revision…</button>
    <button type="button" class="link" onclick={() => dialogs.show('hidden')}>Hidden diagnostics…</button>
    <button type="button" class="link" onclick={() => dialogs.show('coverage')}>Type coverage…</button>
  </section>
</div>

<style>
  .overview {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 20px;
    padding: var(--space-3) var(--space-2) var(--space-4);
  }
  .headline,
  header {
    display: flex;
    align-items: baseline;
    gap: 6px;
    padding: 0 var(--space-2);
    font-size: var(--text-sm);
  }
  strong {
    font-size: var(--text-xl);
    font-weight: 600;
    letter-spacing: -0.02em;
  }
  .link {
    display: flex;
    flex: none;
    align-items: baseline;
    gap: 2px;
    margin-left: auto;
  }
  section > h2 {
    padding: 0 var(--space-2);
  }
  .severities {
    margin-top: var(--space-1);
  }
  .severities button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    width: 100%;
    height: 26px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
  }
  .severities button:hover {
    background: var(--surface-hover);
  }
  .severities button[aria-pressed='true'] {
    background: var(--accent-soft);
  }
  .severities span {
    margin-left: auto;
    font-size: var(--text-sm);
  }
  .further .link {
    margin-left: 0;
    padding: 3px var(--space-2);
    font-size: var(--text-sm);
  }
</style>
