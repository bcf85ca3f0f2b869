<!-- What comments, overrides and the baseline keep out of a check's output. -->
<script lang="ts">
  import { type HiddenRow, HIDERS } from '../../../contract/triage';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { formatCount } from '../../components/format';
  import Prose from '../../components/Prose.svelte';
  import SearchBox from '../../components/SearchBox.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import SeverityIcon from '../../components/SeverityIcon.svelte';
  import Spinner from '../../components/Spinner.svelte';
  import { draft } from '../../rules/draft.svelte';
  import { Answer } from '../../shell/answer.svelte';
  import { request } from '../../shell/bridge';
  import { openInEditor } from '../../shell/desktop';
  import { project } from '../../shell/project.svelte';
  import { withoutBackticks } from '../listing';
  import { containing } from '../query';
  import { dialogs } from './dialogs.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const STEP = 100;
  const WORDS = {
    comment: { tab: 'Comments', remove: 'Remove comment…', none: 'No comment hides a diagnostic.' },
    override: {
      tab: 'Overrides',
      remove: 'Remove entry',
      none: 'No override hides what the project’s own levels would show.',
    },
    baseline: { tab: 'Baseline', remove: 'Remove entry', none: 'No baseline hides a diagnostic.' },
  };

  const answer = new Answer(() => {
    void project.revision;
    return request('triage.hidden');
  });
  let chosen: HiddenRow['by'] | undefined = $state();
  let search = $state('');
  let limit = $state(STEP);
  const hiddenBy = (by: HiddenRow['by']): HiddenRow[] => answer.value?.filter((row) => row.by === by) ?? [];
  const by = $derived(chosen ?? HIDERS.find((each) => hiddenBy(each).length > 0) ?? 'comment');
  const rows = $derived.by(() => {
    const matches = containing(search.trim());
    return hiddenBy(by).filter(({ path, rule, message }) =>
      [path, rule, withoutBackticks(message)].some(matches),
    );
  });

  async function remove({ removal, path }: HiddenRow): Promise<void> {
    chosen = by;
    if (removal?.kind === 'comment')
      dialogs.preview({ action: 'unsuppress', path, start: removal.start, end: removal.end });
    else if (removal?.kind === 'baseline') await request('baseline.remove', removal.id);
    else if (removal) await draft.apply(removal.change);
  }
</script>

<Dialog title="Hidden diagnostics" width={860} {onclose}>
  <header>
    <Segmented
      label="Hidden by"
      options={HIDERS.map((value) => ({
        value,
        label: `${WORDS[value].tab} ${formatCount(hiddenBy(value).length)}`,
      }))}
      value={by}
      onchange={(value) => (chosen = value)}
    />
    <SearchBox label="Filter hidden diagnostics" bind:value={search} />
  </header>
  <div class="list">
    {#if answer.error}
      <p role="alert"><Prose text={answer.error} /></p>
    {:else if !answer.value}
      <Spinner size={16} />
    {:else if rows.length === 0}
      <p class="muted">{search.trim() ? 'Nothing matches the filter.' : WORDS[by].none}</p>
    {:else}
      {#if by === 'override'}<p class="muted">
          Removing an entry brings back all that it hides. The change goes into the draft.
        </p>{/if}
      <ul aria-label="Hidden by {by}">
        {#each rows.slice(0, limit) as row, index (index)}
          <li>
            <SeverityIcon severity={row.severity} size={14} />
            <span class="truncate" title={row.message}><Prose text={row.message} /></span>
            <span class="action">
              {#if row.removal}<Button variant="quiet" onclick={() => remove(row)}>
                  {WORDS[by].remove}
                </Button>{/if}
            </span>
            <span class="where truncate">
              <button
                type="button"
                class="link"
                title="Open in editor"
                onclick={() => openInEditor(row.path, row.line, row.column)}
              >
                {row.path}:{row.line}
              </button>
              <span class="muted">{row.rule}</span>
            </span>
          </li>
        {/each}
      </ul>
      {#if rows.length > limit}<Button onclick={() => (limit += 4 * STEP)}>
          {formatCount(rows.length - limit)} more
        </Button>{/if}
    {/if}
  </div>
</Dialog>

<style>
  header {
    display: flex;
    gap: var(--space-3);
    margin-bottom: var(--space-3);
  }
  .list {
    height: 52vh;
    overflow: hidden auto;
  }
  ul {
    padding: 0;
  }
  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-items: center;
    gap: 0 var(--space-2);
    padding: 6px 0;
    border-bottom: 1px solid var(--border);
  }
  .action {
    grid-row: span 2;
  }
  .where {
    grid-column: 2;
    font-size: var(--text-sm);
  }
</style>
