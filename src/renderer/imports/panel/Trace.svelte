<!-- Each look that the resolver took, in order. -->
<script lang="ts">
  import { groups } from 'd3';
  import type { Step } from '../../../../core/inspect/imports/explain';
  import type { ShownExplanation } from '../../../contract/imports';
  import Badge from '../../components/Badge.svelte';
  import { nameOfSearchPath, SEARCH_PATH_KINDS } from '../wording';

  const { explanation }: { explanation: ShownExplanation } = $props();
  const OUTCOMES = {
    used: { tone: 'success', text: 'found' },
    hidden: { tone: 'warning', text: 'hidden' },
    'other-version': { tone: 'warning', text: 'other version' },
    missing: { tone: 'neutral', text: 'not here' },
  } as const;

  const within = ({ searchPath }: Step, path: string): string =>
    path.startsWith(`${searchPath}/`) ? path.slice(searchPath.length + 1) : path;
</script>

<section aria-label="Trace">
  {#each groups(explanation.steps, ({ module }) => module) as [module, steps], position (module)}
    <h3 class="caption">
      {position === 0 ? 'Looking for' : 'Then for'} <code>{module}</code>
    </h3>
    <ol>
      {#each steps as step, index (index)}
        <li>
          <span class="truncate" title={step.searchPath}>
            {nameOfSearchPath({ path: step.searchPath, kind: step.kind })}
            <span class="muted">· {SEARCH_PATH_KINDS[step.kind]}</span>
          </span>
          <Badge tone={OUTCOMES[step.outcome].tone}>{OUTCOMES[step.outcome].text}</Badge>
          <code class:muted={!step.found}>
            {(step.found ? [step.found] : step.tried).map((path) => within(step, path)).join('  ')}
          </code>
        </li>
      {/each}
    </ol>
  {:else}
    <p class="muted">No search path was tried.</p>
  {/each}
</section>

<style>
  h3 code {
    font-size: inherit;
    letter-spacing: 0;
    text-transform: none;
  }
  ol {
    margin-bottom: var(--space-3);
    padding: 0;
    font-size: var(--text-sm);
    list-style: none;
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0 var(--space-2);
    padding: var(--space-1) 0;
  }
  li + li {
    border-top: 1px solid var(--border);
  }
  li code {
    grid-column: 1 / -1;
    font-size: var(--text-xs);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
