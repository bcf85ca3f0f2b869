<!-- Why some modules or packages form a cycle, and how to open it. -->
<script lang="ts">
  import { sort } from 'd3';
  import type { Loop } from '../../../../core/inspect/imports/loops';
  import { formatCount, plural } from '../../components/format';
  import type { Explorer } from '../explorer.svelte';
  import type { CycleLevel } from '../graph/lenses';
  import ImportLines from './ImportLines.svelte';
  import Panel from './Panel.svelte';

  const { loop, level, explorer }: { loop: Loop; level: CycleLevel; explorer: Explorer } = $props();
  const cut = $derived(sort(loop.cut, ({ annotationsOnly }) => !annotationsOnly));
  const movable = $derived(cut.filter(({ annotationsOnly }) => annotationsOnly).length);
</script>

<Panel title="How to open this cycle" onclose={() => (explorer.lens = null)}>
  {#if level === 'package'}
    <p class="muted">
      Some module of each package imports from the next as it loads. That works, but neither can be used
      without the other.
    </p>
  {/if}
  <section>
    <h3 class="caption">The shortest loop</h3>
    <ImportLines label="Shortest loop" imports={loop.shortest} {explorer} />
  </section>
  <section>
    <h3 class="caption">Remove {plural(cut.length, 'import')}</h3>
    <p class="muted">
      Without {cut.length === 1 ? 'it' : 'them'}, no loop is left among these {formatCount(
        loop.members.length,
      )}.
      {#if movable === 0}Moving an import into the function that needs it also counts.{/if}
    </p>
    <ImportLines label="Imports to remove" imports={cut} {explorer} />
  </section>
</Panel>

<style>
  p {
    font-size: var(--text-sm);
  }
</style>
