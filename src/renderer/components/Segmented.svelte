<!-- One choice among a few, all in sight. Native radio buttons give it the arrow keys. -->
<script lang="ts" generics="Value extends string">
  import type { Snippet } from 'svelte';

  interface Option {
    value: Value;
    label: string;
    title?: string;
  }

  interface Props {
    label: string;
    options: readonly Option[];
    value: Value;
    onchange: (value: Value) => void;
    /** Draws an option in place of its label. */
    option?: Snippet<[Option]>;
  }

  const { label, options, value, onchange, option }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as each (each.value)}
    <label class:chosen={each.value === value} title={each.title}>
      <input
        type="radio"
        {name}
        aria-label={each.label}
        checked={each.value === value}
        onchange={() => onchange(each.value)}
      />
      {#if option}{@render option(each)}{:else}{each.label}{/if}
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    height: var(--control-height);
    padding: 2px;
    border-radius: var(--radius);
    background: var(--surface-hover);
  }
  label {
    position: relative;
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 0 10px;
    border-radius: var(--radius-sm);
    color: var(--text-muted);
    font-size: var(--text-sm);
    font-weight: 500;
    white-space: nowrap;
  }
  .chosen {
    background: var(--surface-raised);
    box-shadow: 0 0 0 1px var(--border-strong);
    color: var(--text);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
</style>
