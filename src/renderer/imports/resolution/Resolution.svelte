<!-- The picture of module resolution: an import goes down the search paths until one has its module. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { curveBumpY, line } from 'd3';
  import type { Step } from '../../../../core/inspect/imports/explain';
  import type { ShownExplanation } from '../../../contract/imports';
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import Prose from '../../components/Prose.svelte';
  import { nameOfSearchPath, SEARCH_PATH_KINDS } from '../wording';
  import { type Look, type Stop, stopsOf } from './stops';

  interface Props {
    explanation: ShownExplanation;
    importer: string | null;
    onclose: () => void;
  }

  const { explanation, importer, onclose }: Props = $props();
  const ROW = 56;
  const TRACK = { left: 14, step: 24 };
  const OUTCOMES = {
    used: { tone: 'success', text: 'found' },
    hidden: { tone: 'warning', text: 'hidden' },
    'other-version': { tone: 'warning', text: 'other version' },
    missing: { tone: 'neutral', text: 'not here' },
  } as const;

  const { module, member, resolved, cause } = $derived(explanation);
  const stops = $derived(
    stopsOf(
      explanation.steps,
      explanation.offers.map(({ fix }) => fix),
    ),
  );
  const depthOf = (stop: Stop): number => (stop.kind === 'look' ? stop.depth : 0);
  const pointOf = (stop: Stop): [number, number] => [
    TRACK.left + depthOf(stop) * TRACK.step,
    (stops.indexOf(stop) + 1.5) * ROW,
  ];
  const start: [number, number] = [TRACK.left, ROW / 2];
  const track = line().curve(curveBumpY);

  const passed = $derived(stops.filter((stop) => stop.kind === 'look' && !stop.isBeyond));
  const winner = $derived(
    passed.findLast((stop) => stop.kind === 'look' && resolved !== null && stop.step.found === resolved),
  );
  const way = $derived(winner ? passed.slice(0, passed.indexOf(winner) + 1) : passed);
  /** When every path was tried in vain, the line runs on to the verdict. */
  const runsOut = $derived(!winner && stops.every((stop) => stop.kind !== 'look' || !stop.isBeyond));
  const lastPath = $derived(stops.findLast((stop) => depthOf(stop) === 0));
  const end: [number, number] = $derived([TRACK.left, (stops.length + 1.5) * ROW]);

  const within = ({ searchPath }: Step, path: string): string =>
    path.startsWith(`${searchPath}/`) ? path.slice(searchPath.length + 1) : path;

  /** The four files that are tried differ only in their endings. */
  function detailOf({ step }: Look): string {
    if (step.found !== null)
      return within(step, step.found) + (/\.pyi?$/.test(step.found) ? '' : '/, a namespace package');
    const stem = within(step, step.tried.at(-1) ?? '').replace(/\.pyi?$/, '');
    return `no ${stem}/ or ${stem}.py`;
  }
</script>

<section aria-label="Trace">
  <header>
    <h2 class="truncate">The way through the search paths</h2>
    <Button icon={X} variant="quiet" onclick={onclose}>Back to the graph</Button>
  </header>
  <!-- A box that scrolls must be reachable from the keyboard. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="scroller" tabindex="0">
    <div class="sheet" style:--row="{ROW}px">
      <svg aria-hidden="true" width="100%" height={(stops.length + 2) * ROW}>
        <path class="trunk" d={track([start, cause || !lastPath ? end : pointOf(lastPath)])} />
        <path class="way" d={track([start, ...way.map(pointOf), ...(runsOut ? [end] : [])])} />
        <circle class="start" cx={start[0]} cy={start[1]} r="5" />
        {#each stops as stop, index (index)}
          {@const [x, y] = pointOf(stop)}
          <g
            class="mark {stop.kind === 'look' ? stop.step.outcome : 'addition'}"
            class:beyond={stop.kind === 'look' && stop.isBeyond}
            transform="translate({x},{y})"
          >
            <circle r={stop === winner || stop.kind === 'addition' ? 9 : 6} />
            {#if stop === winner}<path d="M-4,0l3,3l5,-6" />{:else if stop.kind === 'addition'}<path
                d="M-4,0h8M0,-4v8"
              />{/if}
          </g>
        {/each}
        {#if cause}<g class="mark failed" transform="translate({end[0]},{end[1]})">
            <circle r="9" /><path d="M-3,-3l6,6m0,-6l-6,6" />
          </g>{/if}
      </svg>

      <div class="stop">
        <code class="title truncate">{member ? `from ${module} import ${member}` : `import ${module}`}</code>
        {#if importer}<span class="detail muted truncate" title={importer}>in {importer}</span>{/if}
      </div>
      <ol>
        {#each stops as stop, index (index)}
          {#if stop.kind === 'addition'}
            <li class="stop card addition">
              <span class="title truncate" title={stop.path}>
                {nameOfSearchPath({ path: stop.path, kind: stop.pathKind })}
                <span class="muted">· {SEARCH_PATH_KINDS[stop.pathKind]}</span>
              </span>
              <Badge tone="accent">a fix adds this</Badge>
              <span class="detail muted truncate"><Prose text={stop.fix.title} /></span>
            </li>
          {:else}
            {@const { step, depth } = stop}
            {@const isIdle = stop.isBeyond && step.outcome === 'missing'}
            <li
              class="stop card {step.outcome}"
              class:winner={stop === winner}
              class:idle={isIdle}
              style:--indent="{depth * TRACK.step}px"
            >
              <span class="title truncate" title={step.searchPath}>
                {#if depth > 0}Then <code>{step.module}</code>{:else}
                  {nameOfSearchPath({ path: step.searchPath, kind: step.kind })}
                  <span class="muted">· {SEARCH_PATH_KINDS[step.kind]}</span>
                {/if}
              </span>
              <Badge tone={OUTCOMES[step.outcome].tone}>{OUTCOMES[step.outcome].text}</Badge>
              <code
                class="detail truncate"
                class:muted={!step.found}
                title={(step.found ? [step.found] : step.tried).join('\n')}
              >
                {detailOf(stop)}
              </code>
            </li>
          {/if}
        {/each}
      </ol>
      {#if cause}
        <div class="stop">
          <strong class="title truncate">
            {#if resolved !== null && member}The module has no <code>
                {member}
              </code>{:else if stops.length === 0}No search path was tried{:else}Not resolved{/if}
          </strong>
        </div>
      {/if}
    </div>
  </div>
</section>

<style>
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  header {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: space-between;
    height: 40px;
    padding: 0 var(--space-2) 0 var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  .scroller {
    flex: 1;
    min-height: 0;
    padding: var(--space-2) var(--space-3);
    overflow: hidden auto;
    background: var(--surface-sunken);
  }
  .sheet {
    position: relative;
    max-width: 600px;
    margin: 0 auto;
  }
  svg {
    position: absolute;
    fill: none;
    pointer-events: none;
  }
  .trunk {
    stroke: var(--graph-link);
    stroke-dasharray: 2 4;
    stroke-width: 1.5;
  }
  .way {
    stroke: var(--accent);
    stroke-width: 3;
  }
  .start {
    fill: var(--accent);
  }
  .mark circle {
    fill: var(--fill, var(--surface));
    stroke: var(--stroke, var(--fill, var(--accent)));
    stroke-width: 2;
  }
  .mark path {
    stroke: var(--surface);
    stroke-width: 2;
  }
  .mark.used {
    --fill: var(--success);
  }
  .mark.failed {
    --fill: var(--error);
  }
  .mark.hidden,
  .mark.other-version {
    --fill: var(--graph-cycle);
  }
  .mark.missing.beyond {
    --stroke: var(--graph-link);
  }
  .mark.addition circle {
    stroke-dasharray: 3 2;
    stroke-width: 1.5;
  }
  .mark.addition path {
    stroke: var(--accent);
  }
  ol {
    display: flow-root;
    padding: 0;
    list-style: none;
  }
  .stop {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-content: center;
    align-items: center;
    gap: 0 var(--space-2);
    height: var(--row);
    margin-left: calc(34px + var(--indent, 0px));
    padding: 0 var(--space-3);
  }
  .card {
    position: relative;
    top: 4px;
    height: calc(var(--row) - 8px);
    margin-bottom: 8px;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .winner {
    border-color: var(--success);
    box-shadow: 0 0 0 1px var(--success);
  }
  .card.hidden code {
    text-decoration: line-through;
  }
  .card.addition {
    border: 1px dashed var(--accent);
    background: none;
  }
  .idle {
    border-color: var(--border);
    background: none;
  }
  .title {
    font-weight: 500;
  }
  .title .muted {
    font-size: var(--text-sm);
    font-weight: 400;
  }
  .detail {
    grid-column: 1 / -1;
    font-size: var(--text-xs);
  }
</style>
