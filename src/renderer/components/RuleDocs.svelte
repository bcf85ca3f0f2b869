<!-- A rule's documentation, with a wrong and a right example for each kind of finding that it has. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import X from '@lucide/svelte/icons/x';
  import type { ListedRule } from '../../../core/diagnostics/edition';
  import { RULES } from '../../../core/diagnostics/registry';
  import CodeBlock from './CodeBlock.svelte';
  import Prose from './Prose.svelte';

  const { parts }: { parts: ListedRule['parts'] } = $props();
</script>

{#each parts as part (part)}
  {@const { summary, description, wrong, right, files = {} } = RULES[part]}
  <p><Prose text="{summary} {description}" /></p>
  {#each Object.entries(files) as [name, code] (name)}
    <figure>
      <figcaption class="muted">Given {name}</figcaption>
      <CodeBlock {code} />
    </figure>
  {/each}
  <div class="pair">
    <figure>
      <figcaption style:color="var(--error)"><X size={13} aria-hidden="true" />Wrong</figcaption>
      <CodeBlock code={wrong} />
    </figure>
    <figure>
      <figcaption style:color="var(--success)"><Check size={13} aria-hidden="true" />Right</figcaption>
      <CodeBlock code={right} />
    </figure>
  </div>
{/each}

<style>
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr));
    gap: var(--space-2) var(--space-3);
  }
  figcaption {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    margin-bottom: var(--space-1);
    font-size: var(--text-sm);
    font-weight: 600;
  }
</style>
