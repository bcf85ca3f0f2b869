<script lang="ts">
  import Layers from '@lucide/svelte/icons/layers';
  import Plus from '@lucide/svelte/icons/plus';
  import type { RuleOverview } from '../../../../core/inspect/settings/rule-overview';
  import Button from '../../components/Button.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import Page from '../../components/Page.svelte';
  import { draft } from '../draft.svelte';
  import Matrix from './Matrix.svelte';
  import OverrideCard from './OverrideCard.svelte';

  const { overview }: { overview: RuleOverview } = $props();
  const own = $derived(overview.overrides.filter(({ position }) => position !== null).length);
  const add = (): Promise<void> =>
    draft.apply({ kind: 'set', key: ['overrides', own, 'include'], value: ['tests'] });
</script>

{#if overview.overrides.length === 0}
  <EmptyState icon={Layers} title="No overrides">
    An override gives some files, such as tests or generated code, other levels than the rest of the project.
    {#snippet actions()}<Button icon={Plus} variant="primary" onclick={add}>Add an override</Button>{/snippet}
  </EmptyState>
{:else}
  <Page>
    <header>
      <div>
        <h2>Files</h2>
        <p class="muted">Where several overrides match a file, the later one wins.</p>
      </div>
      <Button icon={Plus} onclick={add}>Add an override</Button>
    </header>
    {#each overview.overrides as override, index (index)}
      {@const setsRules =
        override.all !== null || overview.rules.some(({ overrides }) => overrides[index].level !== null)}
      <OverrideCard {override} name="Override {index + 1}" count={own} {setsRules} />
    {/each}
    <header class="levels">
      <div>
        <h2>Levels</h2>
        <p class="muted">Under each level is the number of files for which it wins.</p>
      </div>
    </header>
    <Matrix {overview} />
  </Page>
{/if}

<style>
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-4);
  }
  .levels {
    margin-top: var(--space-2);
  }
  h2 {
    font-size: var(--text-lg);
  }
</style>
