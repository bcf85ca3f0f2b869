<!-- A list of short texts. It hands over a change when a field is left, or on Enter. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../contract/request';
  import Button from '../components/Button.svelte';
  import FieldNote from './FieldNote.svelte';

  interface Props {
    label: string;
    items: readonly string[];
    placeholder: string;
    isOrdered?: boolean;
    /** Rejects when the list is refused, and the typed text then stays. */
    oncommit: (items: string[]) => Promise<void>;
    /** Hears the list as it is being typed. */
    ontype?: (items: string[]) => void;
    /** Drawn under each item, in place of any refusal. */
    note?: Snippet<[item: string]>;
    beside?: Snippet;
  }

  const { label, items, placeholder, isOrdered = false, oncommit, ontype, note, beside }: Props = $props();
  // Through a string, so that an answer with the same items does not undo what is being typed.
  const saved = $derived(JSON.stringify(items));
  /** The last is the empty field for a new item. */
  let fields: string[] = $derived([...JSON.parse(saved), '']);
  let refusal: string | null = $state(null);

  const filled = (texts: readonly string[]): string[] => texts.map((text) => text.trim()).filter(Boolean);

  function type(index: number, text: string): void {
    fields = fields.map((each, at) => (at === index ? text : each));
    refusal = null;
    ontype?.(filled(fields));
  }

  async function commit(texts: readonly string[]): Promise<void> {
    try {
      await oncommit(filled(texts));
    } catch (error) {
      refusal = messageOf(error);
    }
  }

  function swap(index: number): Promise<void> {
    return commit(
      fields.map((text, at) => (at === index ? fields[index + 1] : at === index + 1 ? fields[index] : text)),
    );
  }
</script>

<div role="group" aria-label={label}>
  {#each fields as text, index (index)}
    {@const isNew = index === fields.length - 1}
    <div class="item">
      <input
        type="text"
        class="code"
        aria-label={isNew ? `Add to ${label}` : `${label} ${index + 1}`}
        placeholder={isNew ? placeholder : ''}
        spellcheck="false"
        value={text}
        oninput={({ currentTarget }) => type(index, currentTarget.value)}
        onchange={() => commit(fields)}
      />
      {#if isNew}
        {@render beside?.()}
      {:else}
        {#if isOrdered && items.length > 1}
          <Button
            icon={ArrowUp}
            label="Move {text} up"
            variant="quiet"
            disabled={index === 0}
            onclick={() => swap(index - 1)}
          />
          <Button
            icon={ArrowDown}
            label="Move {text} down"
            variant="quiet"
            disabled={index === items.length - 1}
            onclick={() => swap(index)}
          />
        {/if}
        <Button
          icon={X}
          label="Remove {text}"
          variant="quiet"
          onclick={() => commit(fields.filter((_, at) => at !== index))}
        />
      {/if}
    </div>
    {@render note?.(text.trim())}
  {/each}
  {#if refusal && !note}<FieldNote tone="error" text={refusal} />{/if}
</div>

<style>
  [role='group'] {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
  }
  .item {
    display: flex;
    gap: var(--space-1);
  }
  input {
    flex: 1;
    min-width: 0;
  }
  input:placeholder-shown {
    border-style: dashed;
    font-family: var(--font-ui);
  }
</style>
