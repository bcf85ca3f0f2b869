<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import Wrench from '@lucide/svelte/icons/wrench';
  import type { Snippet } from 'svelte';
  import type { DiagnosticDetail, DiagnosticRow, SourcePlace } from '../../contract/diagnostics';
  import Button from '../components/Button.svelte';
  import { formatCount, splitPath } from '../components/format';
  import Prose from '../components/Prose.svelte';
  import RuleDocs from '../components/RuleDocs.svelte';
  import SeverityIcon from '../components/SeverityIcon.svelte';
  import { navigation } from '../shell/navigation.svelte';
  import { ty } from '../shell/ty.svelte';
  import { fix } from './actions';
  import { withoutBackticks } from './listing';
  import { topicsFor } from './topics';
  import { formatPosition } from './wording';

  interface Props {
    row: DiagnosticRow;
    /** Null until the worker has answered. */
    detail: DiagnosticDetail | null;
    /** The rows that a fix would be applied to. */
    selected: readonly DiagnosticRow[];
    onvisit: (place: SourcePlace) => void;
    children: Snippet;
  }

  const { row, detail, selected, onvisit, children }: Props = $props();
  const { rule, path, message } = $derived(row);
  const listed = $derived(ty.rule(rule));
  const topics = $derived(topicsFor(rule, message, detail?.hints ?? []));
</script>

<!-- A pane that scrolls must take the focus, or the keyboard could not scroll it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section class="explanation" aria-label="Explanation" tabindex="0">
  {@render children()}
  <div class="finding">
    <span class="glyph"><SeverityIcon severity={row.severity} size={16} /></span>
    <p class="message"><Prose text={message} /></p>
    {#if row.standing === 'fixed'}<p class="muted">
        This is in the baseline, and no longer in the code.
      </p>{/if}
    {#each detail?.hints ?? [] as hint, index (index)}<p class="muted"><Prose text={hint} /></p>{/each}
    {#if detail && detail.related.length > 0}
      <ul aria-label="Related places">
        {#each detail.related as place, index (index)}
          <li>
            <button type="button" title={place.path} onclick={() => onvisit(place)}>
              <span class="muted"><Prose text={place.message} /></span>
              <span class="link">{splitPath(place.path).name}:{formatPosition(place)}</span>
            </button>
          </li>
        {/each}
      </ul>
    {/if}
    {#if detail?.fix}
      <p>
        <Button icon={Wrench} onclick={() => fix(selected.length > 1 ? selected : [row])}>
          {selected.length > 1
            ? `Quick fixes for these ${formatCount(selected.length)}`
            : withoutBackticks(detail.fix)}…
        </Button>
      </p>
    {/if}
    {#if detail?.module}
      {@const module = detail.module}
      <p>
        <Button icon={Waypoints} onclick={() => navigation.go({ view: 'imports', path, module })}>
          Find the cause
        </Button>
      </p>
    {/if}
  </div>

  {#each topics as topic, index (topic)}
    <details open={index === 0}>
      <summary>
        <Lightbulb size={14} color="var(--accent)" aria-hidden="true" />
        <span><Prose text={topic.title} /></span>
        <span class="chevron muted"><ChevronRight size={14} aria-hidden="true" /></span>
      </summary>
      <p><Prose text={topic.text} /></p>
      <ul class="remedies">
        {#each topic.remedies as remedy (remedy)}<li><Prose text={remedy} /></li>{/each}
      </ul>
    </details>
  {/each}

  <div class="rule">
    <header>
      <h3 class="code">{rule}</h3>
      {#if listed}
        <button type="button" class="link" onclick={() => navigation.go({ view: 'rules', rule })}>
          Go to rule
        </button>
      {/if}
      <button type="button" class="link" onclick={() => navigation.go({ view: 'imports', path })}>
        Go to module
      </button>
    </header>
    {#if detail}<p class="origin muted"><Prose text={detail.severityOrigin} /></p>{/if}
    {#if listed}<RuleDocs parts={listed.parts} />{/if}
  </div>
</section>

<style>
  .explanation {
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4) var(--space-4);
    overflow: hidden auto;
    outline-offset: -2px;
    line-height: 1.55;
    overflow-wrap: anywhere;
  }
  .finding {
    position: relative;
    display: grid;
    gap: 6px;
    padding-left: var(--space-5);
  }
  .glyph {
    position: absolute;
    top: 2px;
  }
  .message {
    font-weight: 500;
  }
  ul {
    padding: 0;
    list-style: none;
  }
  li .link {
    margin-left: var(--space-1);
  }
  li button:hover .link {
    text-decoration: underline;
  }
  details {
    border-radius: var(--radius);
    background: var(--accent-soft);
  }
  summary {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    font-weight: 600;
    cursor: pointer;
  }
  .chevron {
    display: flex;
    margin-left: auto;
  }
  [open] .chevron {
    rotate: 90deg;
  }
  details p {
    padding: 0 var(--space-3);
  }
  .remedies {
    padding: 6px var(--space-3) var(--space-3) 30px;
    list-style: disc;
  }
  .rule {
    display: grid;
    gap: var(--space-2);
    padding-top: var(--space-3);
    border-top: 1px solid var(--border);
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 var(--space-3);
    font-size: var(--text-sm);
  }
  h3 {
    margin-right: auto;
  }
  .origin {
    margin-top: -6px;
    font-size: var(--text-sm);
  }
</style>
