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
  const nameStart = (path: string): number => Math.max(path.lastIndexOf('/'), 0);
</script>

<ul aria-label={label}>
  {#each showsAll ? places : places.slice(0, FIRST) as { path, line, note }, index (index)}
    <li>
      <button
        type="button"
        class="link place"
        title="Open {path} in the editor"
        aria-label="{path}:{line}"
        onclick={() => openInEditor(path, line)}
      >
        <span class="truncate folder">{path.slice(0, nameStart(path))}</span><span class="truncate">
          {path.slice(nameStart(path))}
        </span><span>:{line}</span>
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
  .place {
    display: flex;
    min-width: 0;
  }
  /* The file's name and the line tell places apart, so the folder gives way first. */
  .folder {
    flex-shrink: 10000;
  }
  .folder:not(:empty) {
    min-width: 2ch;
  }
</style>
