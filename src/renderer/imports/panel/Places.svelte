<!-- Lines of the project, each of which opens in the user's editor. -->
<script lang="ts">
  import { formatCount } from '../../components/format';
  import { openInEditor } from '../../shell/desktop';

  interface Place {
    path: string;
    line: number;
    note?: string;
  }

  const { label, places }: { label: string; places: readonly Place[] } = $props();
  const FIRST = 50;
  let showsAll = $state(false);
</script>

<ul aria-label={label}>
  {#each showsAll ? places : places.slice(0, FIRST) as { path, line, note }, index (index)}
    <li>
      <button
        type="button"
        class="link truncate"
        title="Open in editor"
        onclick={() => openInEditor(path, line)}
      >
        {path}:{line}
      </button>
      {#if note}<span class="muted truncate">{note}</span>{/if}
    </li>
  {/each}
  {#if !showsAll && places.length > FIRST}
    <li>
      <button type="button" class="muted" onclick={() => (showsAll = true)}>
        Show {formatCount(places.length - FIRST)} more
      </button>
    </li>
  {/if}
</ul>

<style>
  ul {
    padding: 0;
    font-size: var(--text-sm);
    list-style: none;
  }
  li {
    display: flex;
    gap: var(--space-3);
    line-height: 24px;
  }
</style>
