<!-- Text with every occurrence of the search words marked. -->
<script lang="ts">
  import { splitAtMatches } from './matches';

  const { text, words = [] }: { text: string; words?: readonly string[] } = $props();
</script>

{#each splitAtMatches(text, words) as part, index (index)}{#if index % 2 === 1}<mark>
      {part}
    </mark>{:else}{part}{/if}{/each}
