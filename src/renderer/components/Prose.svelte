<!-- A sentence whose `backticked` parts show as code. Nothing else in it is markup. -->
<script lang="ts">
  import Highlighted from './Highlighted.svelte';

  const { text, words }: { text: string; words?: readonly string[] } = $props();
</script>

{#each text.split(/`([^`]+)`/) as part, index (index)}{#if index % 2 === 1}<code>
      <Highlighted text={part} {words} />
    </code>{:else}<Highlighted text={part} {words} />{/if}{/each}

<style>
  code {
    padding: 1px 3px;
    border-radius: var(--radius-sm);
    background: var(--surface-hover);
    font-size: 0.92em;
  }
</style>
