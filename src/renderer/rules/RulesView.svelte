<script lang="ts">
  import Toolbar from '../components/Toolbar.svelte';
  import type { RulesTarget, ViewProps } from '../shell/navigation.svelte';

  const { active }: ViewProps<RulesTarget> = $props();
</script>

{#if active}<Toolbar title="Rules" />{/if}
