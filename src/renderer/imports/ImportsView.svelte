<script lang="ts">
  import Toolbar from '../components/Toolbar.svelte';
  import type { ImportsTarget, ViewProps } from '../shell/navigation.svelte';

  const { active }: ViewProps<ImportsTarget> = $props();
</script>

{#if active}<Toolbar title="Imports" />{/if}
