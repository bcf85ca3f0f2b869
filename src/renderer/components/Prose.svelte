<!-- A sentence whose `backticked` parts show as code. Nothing else in it is markup. -->
<script lang="ts">
  import Highlighted from './Highlighted.svelte';

  const { text, words }: { text: string; words?: readonly string[] } = $props();
  /** A chip that runs over several lines is only noise. */
  const LONG = 48;
</script>

{#each text.split(/`([^`]+)`/) as part, index (index)}{#if index % 2 === 1}<code
      class:long={part.length > LONG}
    >
      <Highlighted text={part} {words} />
    </code>{:else}<Highlighted text={part} {words} />{/if}{/each}

<style>
  code {
    padding: 1px var(--code-padding, 3px);
    border-radius: var(--radius-sm);
    background: var(--code-background, var(--surface-hover));
    color: var(--code-color, inherit);
    font-size: 0.92em;
  }
  .long {
    padding: 0;
    background: none;
    color: var(--text-code);
    font-weight: 400;
  }
</style>
