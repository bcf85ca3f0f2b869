<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Table } from '../table.svelte';
  import CoverageDialog from './CoverageDialog.svelte';
  import { dialogs } from './dialogs.svelte';
  import HiddenDialog from './HiddenDialog.svelte';
  import PreviewDialog from './PreviewDialog.svelte';
  import SinceDialog from './SinceDialog.svelte';

  const { table }: { table: Table } = $props();
  const onclose = (): void => dialogs.show(null);

  // They are about this project.
  onDestroy(() => {
    dialogs.show(null);
    dialogs.preview(null);
  });
</script>

{#if dialogs.inquiry === 'since'}
  <SinceDialog {table} {onclose} />
{:else if dialogs.inquiry === 'hidden'}
  <HiddenDialog {onclose} />
{:else if dialogs.inquiry === 'coverage'}
  <CoverageDialog {onclose} />
{/if}
{#if dialogs.edit}<PreviewDialog edit={dialogs.edit} onclose={() => dialogs.preview(null)} />{/if}
