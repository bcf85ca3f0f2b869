<script lang="ts">
  import { plural } from '../../components/format';
  import type { Explorer } from '../explorer.svelte';
  import { sharedPackage } from '../graph/hierarchy';
  import { loopsAt } from '../graph/lenses';
  import Entry from './Entry.svelte';
  import Section from './Section.svelte';
  import Shortened from './Shortened.svelte';

  const { explorer }: { explorer: Explorer } = $props();
  const { lens, graph } = $derived(explorer);
  const LEVELS = [
    { level: 'module', title: 'Between modules' },
    { level: 'package', title: 'Between packages' },
  ] as const;
  const count = $derived(graph.loops.length + graph.packageLoops.length);
</script>

<Section title="Cycles" {count}>
  {#each LEVELS.filter(({ level }) => loopsAt(graph, level).length > 0) as { level, title } (level)}
    <div role="group" aria-label={title}>
      <h3>{title}</h3>
      <Shortened items={loopsAt(graph, level)} first={3}>
        {#snippet children({ members, cut })}
          {@const isChosen = lens?.kind === 'cycle' && lens.level === level && members.includes(lens.member)}
          {@const home = sharedPackage(members)}
          {@const rest = members
            .slice(0, 6)
            .map((name) => (home ? name.slice(home.length + 1) || '__init__' : name))}
          <Entry
            title={members.slice(0, 20).join('\n')}
            {isChosen}
            onclick={() =>
              isChosen && !explorer.selection ? (explorer.lens = null) : explorer.showCycle(level, members)}
          >
            {home && `${home}: `}{rest.join(', ')}
            {#snippet below()}{plural(members.length, level)}, {plural(cut.length, 'import')} to remove{/snippet}
          </Entry>
        {/snippet}
      </Shortened>
    </div>
  {/each}
  {#if explorer.isLoaded && count === 0}<p class="muted">
      No modules or packages import each other on load.
    </p>{/if}
</Section>

<style>
  h3,
  p {
    padding: var(--space-1) var(--space-2) 2px var(--space-4);
    font-size: var(--text-sm);
  }
</style>
