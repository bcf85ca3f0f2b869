<!-- What is wrong with the field above it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Prose from '../components/Prose.svelte';
  import SeverityIcon from '../components/SeverityIcon.svelte';

  const { tone, text, children }: { tone: 'error' | 'warning'; text: string; children?: Snippet } = $props();
</script>

<p role={tone === 'error' ? 'alert' : 'status'}>
  <SeverityIcon severity={tone} size={14} />
  <span><Prose {text} /> {@render children?.()}</span>
</p>

<style>
  p {
    display: flex;
    gap: 6px;
    padding: 2px 0;
    font-size: var(--text-sm);
    overflow-wrap: anywhere;
  }
  p > :global(svg) {
    margin-top: 2px;
  }
</style>
