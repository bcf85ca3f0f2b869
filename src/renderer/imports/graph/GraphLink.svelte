<!-- One line, with an arrowhead at each end that is imported. GraphCanvas defines the heads. -->
<script lang="ts">
  import { plural } from '../../components/format';
  import type { Explorer } from '../explorer.svelte';
  import type { DrawnLink, Tone } from './drawing';
  import type { Link } from './picture';

  const { drawn, explorer, isRaised }: { drawn: DrawnLink; explorer: Explorer; isRaised: boolean } = $props();
  const { link, reverse, path, timing, width } = $derived(drawn);
  const shade = (tone: Tone): Tone => (isRaised && tone === 'plain' ? 'stressed' : tone);
  // In a cycle, a line stands out when either direction is to be removed.
  const lineTone = $derived(
    drawn.tone === 'plain' && explorer.narrowed ? (reverse?.tone ?? 'plain') : drawn.tone,
  );
  const nameOf = ({ from, to }: Link): string => `${from.name} → ${to.name}`;
  const describe = (each: Link): string => `${nameOf(each)}: ${plural(each.imports.length, 'import')}`;
  const head = (tone: Tone): string => `url(#head-${shade(tone)}${width > 2.4 ? '-wide' : ''})`;
</script>

<!-- A node's panel lists its links for the keyboard. -->
<!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
<g
  class="arrow"
  data-link={nameOf(link)}
  data-reverse={reverse && nameOf(reverse.link)}
  onclick={() => (explorer.selection = { kind: 'link', id: link.id })}
>
  <title>{describe(link)}{reverse ? `\n${describe(reverse.link)}` : ''}</title>
  <path class="handle" d={path} />
  <path
    class="line {shade(lineTone)} {timing}"
    class:outward={link.to.kind !== 'first-party' && shade(lineTone) === 'plain'}
    d={path}
    stroke-width={width}
    marker-start={reverse && head(reverse.tone)}
    marker-end={head(drawn.tone)}
  />
</g>

<style>
  .arrow {
    fill: none;
    cursor: pointer;
  }
  .handle {
    stroke: transparent;
    stroke-width: 8;
  }
  .plain {
    stroke: var(--graph-link);
    opacity: 0.75;
  }
  .against {
    stroke: var(--graph-cycle);
  }
  .stressed,
  .arrow:hover .line {
    stroke: var(--accent);
  }
  .outward {
    opacity: 0.4;
  }
  .deferred {
    stroke-dasharray: 2 3;
  }
  .type-only {
    stroke-dasharray: 7 4;
  }
</style>
