<!-- Where the checker is blind: the share of expressions with a known type, and what causes the rest. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import type { SourcePlace } from '../../../contract/diagnostics';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { formatCount, tellingName } from '../../components/format';
  import Prose from '../../components/Prose.svelte';
  import Spinner from '../../components/Spinner.svelte';
  import { Answer } from '../../shell/answer.svelte';
  import { app } from '../../shell/app.svelte';
  import { request } from '../../shell/bridge';
  import SourcePane from '../source/SourcePane.svelte';
  import { knownPercent, sharesIn, totalOf } from './coverage';
  import { dialogs } from './dialogs.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const MOST_LISTED = 200;

  const answer = new Answer(() => request('triage.coverage'));
  let folders: readonly string[] = $state.raw([]);
  let opened: { path: string; place: SourcePlace | null } | null = $state.raw(null);
  const files = $derived(answer.value?.files ?? []);
  const whole = $derived(totalOf('', files));
  const { folder, shares } = $derived(sharesIn(files, folders.at(-1) ?? ''));
  const source = new Answer(() => (opened ? request('source.read', { path: opened.path }) : undefined));

  function open(path: string): void {
    if (path.endsWith('/')) folders = [...folders, path];
    else opened = { path, place: null };
  }
</script>

<Dialog title="Type coverage" width={940} {onclose}>
  {#if answer.error}
    <p role="alert"><Prose text={answer.error} /></p>
  {:else if !answer.value}
    <p class="waiting muted"><Spinner size={14} /> Looking at the type of every expression…</p>
  {:else}
    <p role="status">
      <strong>{knownPercent(whole)}%</strong> of {formatCount(whole.expressions)} expressions have a known type.
      <span class="muted">The rest are <code>Unknown</code>, and no mistake in their use can be found.</span>
    </p>
    <div class="panes">
      <section aria-label="By folder">
        <header>
          {#if folders.length > 0}<Button
              icon={ArrowLeft}
              label="Up"
              variant="quiet"
              onclick={() => (folders = folders.slice(0, -1))}
            />{/if}
          <h3 class="caption truncate">Known, in <span class="verbatim">{folder || 'the project'}</span></h3>
        </header>
        <div class="list">
          {#each shares.slice(0, MOST_LISTED) as share (share.path)}
            <button
              type="button"
              class="share"
              aria-pressed={opened?.path === share.path}
              onclick={() => open(share.path)}
            >
              <span class="truncate">{share.path.slice(folder.length)}</span>
              <span class="muted numeric">{formatCount(share.unknown)} unknown</span>
              <span class="numeric">{knownPercent(share)}%</span>
              <span class="track"><span style:width="{knownPercent(share)}%"></span></span>
            </button>
          {/each}
        </div>
      </section>
      <section aria-label={opened ? 'Shaded source' : 'Causes'}>
        <header>
          {#if opened}<Button
              icon={ArrowLeft}
              label="Back to the causes"
              variant="quiet"
              onclick={() => (opened = null)}
            />{/if}
          <h3 class="caption truncate">
            {#if opened}<span class="verbatim">{app.sourcePath(opened.path)}</span>{:else}What causes most of
              the rest{/if}
          </h3>
        </header>
        {#if !opened}
          <div class="list">
            {#each answer.value.causes as { label, place, count }, index (index)}
              <svelte:element
                this={place ? 'button' : 'div'}
                class="cause"
                role={place ? 'button' : undefined}
                onclick={() => place && (opened = { path: place.path, place })}
              >
                <strong class="numeric">{formatCount(count)}</strong>
                <span class="truncate" title={label}><Prose text={label} /></span>
                {#if place}<span class="muted">{tellingName(place.path)}:{place.line}</span>{/if}
              </svelte:element>
            {:else}
              <p class="muted">No unannotated function or unresolved import is behind an unknown type.</p>
            {/each}
          </div>
        {:else if source.value}
          <div class="source">
            <SourcePane
              source={source.value}
              place={source.value.path === opened.path ? opened.place : null}
              rows={[]}
              shadesUnknown
              onvisit={(place) => (opened = { path: place.path, place })}
              onselect={() => undefined}
              onleave={onclose}
            />
          </div>
        {/if}
      </section>
    </div>
    <label>
      <input type="checkbox" bind:checked={dialogs.shadesUnknown} /> Shade unknown types in a diagnostic’s source
      too
    </label>
  {/if}
</Dialog>

<style>
  .panes {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 3fr);
    gap: var(--space-4);
    height: 54vh;
    margin: var(--space-2) 0;
  }
  section {
    display: flex;
    flex-direction: column;
  }
  header,
  label,
  .waiting {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
    height: 32px;
  }
  .verbatim {
    letter-spacing: 0;
    text-transform: none;
  }
  .list,
  .source {
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
  }
  .source {
    position: relative;
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .share,
  .cause {
    display: grid;
    align-items: baseline;
    gap: 2px var(--space-2);
    width: 100%;
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
    font-size: var(--text-sm);
  }
  .share {
    grid-template-columns: minmax(0, 1fr) auto 36px;
  }
  .cause {
    --code-background: none;
    --code-color: var(--text-code);
    --code-padding: 1px;
    grid-template-columns: 44px minmax(0, 1fr) auto;
  }
  .numeric {
    text-align: right;
  }
  button:hover {
    background: var(--surface-hover);
  }
  [aria-pressed='true'] {
    background: var(--accent-soft);
  }
  .track {
    display: flex;
    grid-column: 1 / -1;
    height: 3px;
    border-radius: 2px;
    background: var(--warning-bar);
  }
  .track span {
    background: var(--border-strong);
  }
</style>
