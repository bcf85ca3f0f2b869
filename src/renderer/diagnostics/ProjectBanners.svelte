<!-- What the user must know to trust the table. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Banner from '../components/Banner.svelte';
  import Button from '../components/Button.svelte';
  import Prose from '../components/Prose.svelte';
  import { project } from '../shell/project.svelte';

  const MOST_WARNINGS = 2;
  const { phase, problem, setup, watchProblem } = $derived(project.status);
  // With no rows, the empty table says it in their place.
  const hasRows = $derived(project.rowsByFile.size > 0);
  let dismissed: string[] = $state([]);
  const warnings = $derived(
    [...new Set([...(watchProblem ? [watchProblem] : []), ...(setup?.warnings ?? [])])].filter(
      (text) => !dismissed.includes(text),
    ),
  );
</script>

{#snippet checkAgain()}
  <Button onclick={() => project.recheck()}>Check again</Button>
{/snippet}

{#if phase === 'failed' && hasRows}
  <Banner tone="error" actions={checkAgain}>
    <strong>These results are out of date.</strong>
    <Prose text={problem ?? ''} />
  </Banner>
{:else if phase === 'cancelled' && hasRows}
  <Banner tone="info" actions={checkAgain}>The check was cancelled, so these results are incomplete.</Banner>
{/if}
{#each warnings.slice(0, MOST_WARNINGS) as text (text)}
  <Banner tone="warning">
    <Prose {text} />
    {#snippet actions()}
      <Button icon={X} label="Dismiss" variant="quiet" onclick={() => dismissed.push(text)} />
    {/snippet}
  </Banner>
{/each}
