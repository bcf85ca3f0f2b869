<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Copy from '@lucide/svelte/icons/copy';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import type { OverrideState } from '../../../../core/inspect/settings/rule-overview';
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import { formatCount, plural } from '../../components/format';
  import { Answer } from '../../shell/answer.svelte';
  import { request } from '../../shell/bridge';
  import { draft } from '../draft.svelte';
  import FieldNote from '../FieldNote.svelte';
  import ListEditor from '../ListEditor.svelte';

  interface Props {
    override: OverrideState;
    name: string;
    /** How many overrides the file in force has. */
    count: number;
    setsRules: boolean;
  }

  type List = 'include' | 'exclude';

  const { override, name, count, setsRules }: Props = $props();
  const { position } = $derived(override);
  const LISTS = [
    { list: 'include', title: 'Include' },
    { list: 'exclude', title: 'Exclude' },
  ] as const;

  const saved = $derived(JSON.stringify([override.include, override.exclude]));
  /** Null unless something is being typed. */
  let typed: Record<List, string[]> | null = $state.raw(null);
  $effect(() => {
    void saved;
    typed = null;
  });
  const written = $derived({ include: [...(override.include ?? [])], exclude: [...override.exclude] });
  const preview = new Answer(() =>
    typed
      ? request('rules.previewPatterns', {
          ...typed,
          include: typed.include.length > 0 ? typed.include : null,
        })
      : undefined,
  );
  const matches = $derived((typed && preview.value) ?? override.matches);

  function commit(list: List, value: string[]): Promise<void> {
    const key = ['overrides', position ?? 0, list];
    return draft.apply(value.length > 0 ? { kind: 'set', key, value } : { kind: 'unset', key });
  }

  const replace = (list: List, pattern: string, by: string): Promise<void> =>
    commit(
      list,
      (typed ?? written)[list].map((each) => (each === pattern ? by : each)),
    );
  const move = (from: number, to: number): Promise<void> => draft.apply({ kind: 'move-override', from, to });
</script>

<section aria-label={name}>
  <header>
    <h3>{name}</h3>
    {#if position === null}
      <Badge>from your user settings</Badge>
    {:else}
      {#if !setsRules}<Badge tone="warning">sets no level yet</Badge>{/if}
      <div class="actions">
        <Button
          icon={ArrowUp}
          label="Move up"
          variant="quiet"
          disabled={position === 0}
          onclick={() => move(position, position - 1)}
        />
        <Button
          icon={ArrowDown}
          label="Move down"
          variant="quiet"
          disabled={position === count - 1}
          onclick={() => move(position, position + 1)}
        />
        <Button
          icon={Copy}
          label="Duplicate"
          variant="quiet"
          onclick={() => draft.apply({ kind: 'duplicate-override', position })}
        />
        <Button
          icon={Trash2}
          label="Delete"
          variant="quiet"
          onclick={() => draft.apply({ kind: 'unset', key: ['overrides', position] })}
        />
      </div>
    {/if}
  </header>
  <fieldset disabled={position === null}>
    {#each LISTS as { list, title } (list)}
      <span class="muted title">{title}</span>
      <ListEditor
        label={title}
        items={written[list]}
        placeholder={list === 'include' && override.include === null
          ? 'Every file; add a pattern to narrow it'
          : 'Add a pattern'}
        oncommit={(value) => commit(list, value)}
        ontype={(value) => (typed = { ...(typed ?? written), [list]: value })}
      >
        {#snippet note(pattern)}
          {@const found = matches.notes.find((each) => each.list === list && each.pattern === pattern)}
          {#if found}
            {@const { tone, message, replacement } = found}
            <FieldNote {tone} text={message}>
              {#if replacement}
                <button type="button" class="link" onclick={() => replace(list, pattern, replacement)}>
                  Use <code>{replacement}</code>
                </button>
              {/if}
            </FieldNote>
          {/if}
        {/snippet}
      </ListEditor>
    {/each}
  </fieldset>
  <div class="matches">
    {#if matches.count === 0}
      <FieldNote tone="warning" text="This override matches no file, so it does nothing." />
    {:else}
      <h4 class="caption">Matches {plural(matches.count, 'file')}</h4>
      <!-- A box that scrolls must be reachable from the keyboard. -->
      <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
      <ul aria-label="Matching files" tabindex="0">
        {#each matches.files as path (path)}<li class="truncate" title={path}>{path}</li>{/each}
        {#if matches.count > matches.files.length}<li class="muted">
            and {formatCount(matches.count - matches.files.length)} more
          </li>{/if}
      </ul>
    {/if}
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    overflow: hidden;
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
  .actions {
    display: flex;
    margin-left: auto;
  }
  fieldset {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-content: start;
    gap: var(--space-3);
    margin: 0;
    padding: var(--space-3) var(--space-4);
    border: 0;
  }
  .title {
    line-height: var(--control-height);
  }
  .matches {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    padding: var(--space-3) var(--space-1) var(--space-2) var(--space-4);
    border-left: 1px solid var(--border);
  }
  ul {
    flex: 1 1 92px;
    padding: 0;
    overflow: hidden auto;
    font-size: var(--text-sm);
    list-style: none;
  }
</style>
