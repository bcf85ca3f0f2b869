<!-- What a group has in common, and what can be done with all of it at once. -->
<script lang="ts">
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Flag from '@lucide/svelte/icons/flag';
  import Button from '../components/Button.svelte';
  import { plural } from '../components/format';
  import Prose from '../components/Prose.svelte';
  import { acceptBaseline, filterOut } from './actions';
  import type { Group } from './listing';
  import type { Table } from './table.svelte';

  const { group, table }: { group: Group; table: Table } = $props();
  const { rows, cause } = $derived(group);
  const files = $derived(plural(new Set(rows.map(({ path }) => path)).size, 'file'));
</script>

<div role="group" aria-label="Cause">
  <p>
    <strong>{plural(rows.length, 'diagnostic')}</strong> in {files}
    {#if cause}come from <Prose text={cause.label} />.{:else}say the same.{/if}
  </p>
  <span>
    <Button icon={EyeOff} onclick={() => filterOut(table, 'cause', group.id)}>Hide</Button>
    <Button icon={Flag} onclick={() => acceptBaseline(table, rows)}>Accept into the baseline</Button>
  </span>
</div>
<h3 class="caption">The first of them</h3>

<style>
  div {
    display: grid;
    gap: var(--space-2);
    padding-bottom: var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  span {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2);
  }
  h3 {
    margin-bottom: -6px;
  }
</style>
