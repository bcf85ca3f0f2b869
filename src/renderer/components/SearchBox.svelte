<!-- A filter box. The Find command focuses the first one that is visible. -->
<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import X from '@lucide/svelte/icons/x';
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends HTMLInputAttributes {
    value: string;
    label: string;
  }

  let { value = $bindable(), label, ...rest }: Props = $props();
  let input: HTMLInputElement;

  function clear(): void {
    value = '';
    input.focus();
  }
</script>

<div class="box">
  <Search size={14} aria-hidden="true" />
  <input
    type="search"
    aria-label={label}
    placeholder={label}
    spellcheck="false"
    bind:this={input}
    bind:value
    {...rest}
  />
  {#if value !== ''}
    <button type="button" tabindex="-1" aria-label="Clear" title="Clear" onclick={clear}>
      <X size={14} />
    </button>
  {/if}
</div>

<style>
  .box {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 6px;
    min-width: 120px;
    height: var(--control-height);
    padding: 0 var(--space-2);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
    color: var(--text-muted);
  }
  .box:focus-within {
    border-color: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
  input {
    flex: 1;
    min-width: 0;
    padding: 0;
    border: 0;
    outline: 0;
    background: none;
    color: var(--text);
    text-overflow: ellipsis;
  }
  input::-webkit-search-cancel-button {
    display: none;
  }
  button {
    display: flex;
  }
</style>
