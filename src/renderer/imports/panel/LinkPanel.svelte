<!-- The import lines behind one arrow. -->
<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import { plural } from '../../components/format';
  import type { Explorer } from '../explorer.svelte';
  import { type Link, timingOf } from '../graph/picture';
  import { TIMINGS } from '../wording';
  import Panel from './Panel.svelte';
  import Places from './Places.svelte';

  const { link, explorer }: { link: Link; explorer: Explorer } = $props();
  const places = $derived(
    link.imports.map((each) => ({
      path: explorer.hierarchy.leaves.get(each.from)?.path ?? each.from,
      line: each.line,
      note: `${each.to} · ${TIMINGS[timingOf(each)].toLowerCase()}`,
    })),
  );
</script>

{#snippet lines()}<Places label="Import lines" {places} />{/snippet}

<Panel
  title="{link.from.name} → {link.to.name}"
  onclose={() => (explorer.selection = null)}
  columns={[lines]}
>
  {#snippet tags()}<Badge>{plural(link.imports.length, 'import')}</Badge>{/snippet}
</Panel>
