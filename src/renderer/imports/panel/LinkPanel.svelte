<!-- The import lines behind one link, and behind the link in the other direction. -->
<script lang="ts">
  import { plural } from '../../components/format';
  import type { Explorer } from '../explorer.svelte';
  import { type Link, linkId } from '../graph/picture';
  import FilterNote from './FilterNote.svelte';
  import ImportLines from './ImportLines.svelte';
  import Panel from './Panel.svelte';

  const { link, explorer }: { link: Link; explorer: Explorer } = $props();
  const { from, to } = $derived(link);
  const reverse = $derived(explorer.picture.links.find(({ id }) => id === linkId(to, from)));
  const total = $derived.by(() => {
    const [starts, ends] = [from, to].map(({ modules }) => new Set(modules.map(({ name }) => name)));
    return explorer.graph.imports.filter((each) => starts.has(each.from) && ends.has(each.to)).length;
  });
</script>

<Panel title="{from.name} → {to.name}" onclose={() => (explorer.selection = null)}>
  <section>
    <h3 class="caption">{plural(link.imports.length, 'import')}</h3>
    <ImportLines label="Import lines" imports={link.imports} {explorer} />
    <FilterNote count={total - link.imports.length} {explorer} />
  </section>
  {#if reverse}
    <section>
      <h3 class="caption">{plural(reverse.imports.length, 'import')} the other way</h3>
      <ImportLines label="Import lines the other way" imports={reverse.imports} {explorer} />
    </section>
  {/if}
</Panel>
