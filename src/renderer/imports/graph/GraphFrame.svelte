<!-- The box of an open package, or the lane of a search path. -->
<script lang="ts">
  import type { Explorer } from '../explorer.svelte';
  import type { DrawnFrame } from './drawing';

  const { drawn, explorer }: { drawn: DrawnFrame; explorer: Explorer } = $props();
  const { frame, x, y, width, height, titleWidth } = $derived(drawn);
  const { folder } = $derived(frame);
</script>

<g class="frame" data-name={folder?.name} transform="translate({x},{y})">
  <rect class="box" class:inner={frame.parent} {width} {height} rx="10" />
  {#if folder}
    <!-- The canvas as a whole takes the keys. -->
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
    <g class="collapse" onclick={() => explorer.collapse(folder)}>
      <title>Collapse {folder.name}</title>
      <rect x="4" y="4" width={titleWidth - 4} height="22" rx="6" />
      <text class="frame-title" x="12" y="19.5">{frame.title}</text>
      <path d="M{titleWidth - 18},15h8" />
    </g>
  {:else}
    <text class="frame-title" x="12" y="19.5">{frame.title}</text>
  {/if}
</g>

<style>
  .box {
    fill: var(--surface);
    stroke: var(--border-strong);
    pointer-events: none;
  }
  .inner {
    fill: var(--surface-hover);
  }
  .frame-title {
    fill: var(--text);
    font-size: 13px;
    font-weight: 600;
  }
  .collapse {
    fill: transparent;
    cursor: pointer;
  }
  .collapse:hover {
    fill: var(--surface-pressed);
  }
  path {
    stroke: var(--accent);
    stroke-width: 1.5;
  }
</style>
