<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import type { SettingValue } from '../../../core/config/layer';
  import { SETTINGS } from '../../../core/config/schema';
  import type { SettingState } from '../../../core/inspect/settings/effective';
  import { messageOf } from '../../contract/request';
  import Button from '../components/Button.svelte';
  import Prose from '../components/Prose.svelte';
  import Segmented from '../components/Segmented.svelte';
  import { draft } from './draft.svelte';
  import FieldNote from './FieldNote.svelte';
  import ListEditor from './ListEditor.svelte';

  const { setting }: { setting: SettingState } = $props();
  const { key, written, elsewhere } = $derived(setting);
  const { kind, description, whenUnset, choices } = $derived(SETTINGS[key]);
  const name = $derived(key.slice(key.indexOf('.') + 1));
  const value = $derived(written?.value);
  const listId = $props.id();
  let refusal: string | null = $state(null);

  const SWITCH = [
    { value: 'true', label: 'On' },
    { value: 'false', label: 'Off' },
  ];

  const shown = (each: SettingValue): string =>
    [each]
      .flat()
      .map((part) => `\`${part}\``)
      .join(', ');
  const fallback = $derived.by(() => {
    if (elsewhere === null)
      return written || !whenUnset ? null : `Unset: ${whenUnset[0].toLowerCase()}${whenUnset.slice(1)}`;
    if (elsewhere.origin === 'the default') return null;
    return `${written ? 'Also set to' : 'Now'} ${shown(elsewhere.value)}, from ${elsewhere.origin}.`;
  });

  function set(next: SettingValue): Promise<void> {
    const isEmpty = typeof next !== 'boolean' && next.length === 0;
    return draft.apply(
      isEmpty ? { kind: 'unset', key: key.split('.') } : { kind: 'set', key: key.split('.'), value: next },
    );
  }

  function setList(items: string[]): Promise<void> {
    // The first root that is named brings the detected ones along.
    return key === 'environment.root' && !written && items.length > 0
      ? draft.apply({ kind: 'append', key, value: items[0] })
      : set(items);
  }

  async function attempt(work: Promise<unknown>): Promise<void> {
    refusal = await work.then(() => null, messageOf);
  }
</script>

{#snippet browse()}
  {#if (kind === 'path' && key !== 'baseline') || kind === 'paths' || kind === 'include-patterns' || kind === 'exclude-patterns'}
    <Button
      icon={FolderOpen}
      label="Choose a folder for {name}"
      variant="quiet"
      onclick={() => attempt(draft.choosePath(key, `Choose a folder for ${name}`))}
    />
  {/if}
{/snippet}

<div class="field" role="group" aria-label={key}>
  <div>
    <h3 class="code">{name}</h3>
    <p class="muted"><Prose text={description} /></p>
  </div>
  <div class="control">
    {#if kind === 'boolean'}
      <div>
        <Segmented
          label={name}
          options={SWITCH}
          value={String(value ?? elsewhere?.value)}
          onchange={(next) => attempt(set(next === 'true'))}
        />
      </div>
    {:else if kind === 'choice' || kind === 'version'}
      <select
        aria-label={name}
        value={value ?? ''}
        onchange={({ currentTarget }) => attempt(set(currentTarget.value))}
      >
        <option value="">Unset{elsewhere ? ` (${elsewhere.value})` : ''}</option>
        {#each new Set([...(choices ?? []), ...(value ? [String(value)] : [])]) as choice (choice)}<option>
            {choice}
          </option>{/each}
      </select>
    {:else if kind === 'text' || kind === 'path' || kind === 'release'}
      <div class="line">
        <input
          type="text"
          class="code"
          aria-label={name}
          placeholder="Unset"
          list={choices && listId}
          spellcheck="false"
          value={value ?? ''}
          onchange={({ currentTarget }) => attempt(set(currentTarget.value.trim()))}
        />
        {@render browse()}
      </div>
      {#if choices}<datalist id={listId}>
          {#each choices as choice (choice)}<option>{choice}</option>{/each}
        </datalist>{/if}
    {:else}
      <ListEditor
        label={name}
        items={typeof value === 'object' ? value : []}
        placeholder={kind === 'paths' ? 'Add a folder' : 'Add a pattern'}
        isOrdered={kind !== 'include-patterns'}
        oncommit={setList}
        beside={browse}
      />
    {/if}
    {#if refusal}<FieldNote tone="error" text={refusal} />{/if}
    {#if fallback}<p class="muted"><Prose text={fallback} /></p>{/if}
  </div>
  <div>
    {#if written}<Button
        icon={RotateCcw}
        label="Unset {name}"
        variant="quiet"
        onclick={() => attempt(set(''))}
      />{/if}
  </div>
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) var(--control-height);
    gap: var(--space-1);
    padding: var(--space-3) 0;
    border-top: 1px solid var(--border);
  }
  h3 {
    font-size: var(--text-md);
  }
  p {
    padding-right: var(--space-6);
    font-size: var(--text-sm);
    overflow-wrap: anywhere;
  }
  .control {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: var(--space-1);
  }
  .line {
    display: flex;
    gap: var(--space-1);
  }
  input {
    flex: 1;
    min-width: 0;
  }
  input:placeholder-shown {
    font-family: var(--font-ui);
  }
  select {
    width: 180px;
  }
</style>
