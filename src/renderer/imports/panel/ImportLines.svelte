<!-- Import statements, each with what it imports and when. A line opens in the user's editor. -->
<script lang="ts">
  import type { GraphImport } from '../../../../core/inspect/imports/graph';
  import { formatCount } from '../../components/format';
  import { openInEditor } from '../../shell/desktop';
  import type { Explorer } from '../explorer.svelte';
  import { timingOf } from '../graph/picture';
  import { TIMINGS } from '../wording';

  interface Props {
    label: string;
    imports: readonly GraphImport[];
    explorer: Explorer;
  }

  const { label, imports, explorer }: Props = $props();
  const STEP = 50;
  const ADVICE = {
    'as-written': 'Only annotations use it: it can move under TYPE_CHECKING.',
    'with-quotes': 'Only annotations use it: quote them, and it can move under TYPE_CHECKING.',
  };
  let count = $state(STEP);
</script>

<ol aria-label={label}>
  {#each imports.slice(0, count) as each, index (index)}
    {@const path = explorer.hierarchy.leaves.get(each.from)?.path ?? each.from}
    {@const timing = timingOf(each)}
    <li>
      <button type="button" class="link" title="Open in editor" onclick={() => openInEditor(path, each.line)}>
        {path}:{each.line}
      </button>
      <span class="muted">
        imports {each.to}{timing === 'load' ? '' : ` · ${TIMINGS[timing].toLowerCase()}`}
      </span>
      {#if each.annotationsOnly}<span class="advice">{ADVICE[each.annotationsOnly]}</span>{/if}
    </li>
  {/each}
</ol>
{#if imports.length > count}
  <button type="button" class="link more" onclick={() => (count += 4 * STEP)}>
    {formatCount(imports.length - count)} more
  </button>
{/if}

<style>
  ol {
    padding: 0;
    font-size: var(--text-sm);
    list-style: none;
  }
  li {
    display: grid;
    padding: 3px 0;
  }
  .advice {
    color: var(--success);
  }
  .more {
    font-size: var(--text-sm);
  }
</style>
