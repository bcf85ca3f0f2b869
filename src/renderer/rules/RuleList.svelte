<script lang="ts">
  import Funnel from '@lucide/svelte/icons/funnel';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { tick, untrack } from 'svelte';
  import { RULE_LEVELS } from '../../../core/config/schema';
  import type { RuleLevel } from '../../../core/diagnostics/rule';
  import type { RuleOverview } from '../../../core/inspect/settings/rule-overview';
  import Button from '../components/Button.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import { plural } from '../components/format';
  import MenuButton from '../components/MenuButton.svelte';
  import SearchBox from '../components/SearchBox.svelte';
  import Segmented from '../components/Segmented.svelte';
  import type { RulesTarget } from '../shell/navigation.svelte';
  import { ty } from '../shell/ty.svelte';
  import { LEVEL_LABELS } from './levels';
  import { bySubject, isChanged, isFiring, laterRulesMatching, passes, type RuleFilter } from './rule-filter';
  import RuleDetail from './RuleDetail.svelte';
  import RuleRow from './RuleRow.svelte';

  interface Props {
    overview: RuleOverview;
    target: RulesTarget;
    onoverrides: () => void;
  }

  const { overview, target, onoverrides }: Props = $props();
  /** Below this width a rule's documentation opens under its row. */
  const NARROW = 1180;

  let query = $state('');
  let only: RuleFilter['only'] = $state('all');
  let level: RuleLevel | null = $state(null);
  let chosen: string | null = $state(null);
  let list: HTMLElement | undefined = $state();
  let windowWidth = $state(innerWidth);

  const words = $derived(query.split(/\s+/).filter(Boolean));
  const shown = $derived(overview.rules.filter((state) => passes(state, { words, only, level })));
  const later = $derived(only === 'all' && level === null ? laterRulesMatching(ty.edition, words) : []);
  const groups = $derived(bySubject(shown));
  const detailed = $derived(overview.rules.find(({ rule }) => rule === chosen) ?? groups.at(0)?.rules[0]);
  const subsets = $derived([
    { value: 'all', label: 'All', count: overview.rules.length },
    { value: 'firing', label: 'Firing', count: overview.rules.filter(isFiring).length },
    { value: 'changed', label: 'Changed', count: overview.rules.filter(isChanged).length },
  ] as const);
  const levelEntries = $derived(
    [null, ...RULE_LEVELS].map((each) => ({
      label: each ? LEVEL_LABELS[each] : 'Any level',
      checked: each === level,
      run: () => (level = each),
    })),
  );

  function clearFilter(): void {
    [query, only, level] = ['', 'all', null];
  }

  $effect(() => {
    const { rule } = target;
    if (rule === undefined) return;
    if (!untrack(() => shown).some((state) => state.rule === rule)) clearFilter();
    chosen = rule;
    void tick().then(() => list?.querySelector('[aria-current]')?.scrollIntoView({ block: 'center' }));
  });
</script>

<svelte:window bind:innerWidth={windowWidth} />

{#snippet laterRules()}
  {#if later.length > 0}
    <p class="later muted">
      ty 1.5 adds {later.length === 1 ? later[0] : plural(later.length, 'rule')}.
      <button type="button" class="link" onclick={() => ty.follow('1.5')}>Preview ty 1.5</button>
    </p>
  {/if}
{/snippet}

<div class="panes">
  <div class="main">
    <div class="filters">
      <SearchBox label="Search rules" bind:value={query} />
      <Segmented label="Show" options={subsets} value={only} onchange={(value) => (only = value)}>
        {#snippet option({ value, label })}
          {label}<span class="muted numeric">{subsets.find((each) => each.value === value)?.count}</span>
        {/snippet}
      </Segmented>
      <MenuButton icon={Funnel} label="Level" entries={levelEntries}>
        <span class:link={level !== null}>{level ? LEVEL_LABELS[level] : 'Level'}</span>
      </MenuButton>
    </div>
    {#if groups.length === 0}
      <EmptyState icon={SearchX} title="No rule matches">
        {@render laterRules()}
        {#snippet actions()}<Button onclick={clearFilter}>Clear the filter</Button>{/snippet}
      </EmptyState>
    {:else}
      <div class="list" bind:this={list}>
        {#each groups as { subject, rules } (subject)}
          <h2 class="caption">{subject}</h2>
          <ul>
            {#each rules as state (state.rule)}
              {@const isOpen = windowWidth < NARROW ? state.rule === chosen : state === detailed}
              <li aria-label={state.rule} aria-current={isOpen || undefined}>
                <RuleRow
                  {state}
                  {words}
                  {isOpen}
                  {onoverrides}
                  onchoose={() => (chosen = isOpen && windowWidth < NARROW ? null : state.rule)}
                />
                {#if isOpen && windowWidth < NARROW}<RuleDetail {state} />{/if}
              </li>
            {/each}
          </ul>
        {/each}
        {@render laterRules()}
      </div>
    {/if}
  </div>
  {#if detailed && windowWidth >= NARROW}
    <!-- A box that scrolls must be reachable from the keyboard. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <aside aria-label="Documentation" tabindex="0">
      <h2>{detailed.rule}</h2>
      <RuleDetail state={detailed} />
    </aside>
  {/if}
</div>

<style>
  .panes,
  .main {
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }
  .main {
    flex-direction: column;
  }
  .filters {
    display: flex;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3) var(--space-2) var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  .list {
    position: relative;
    overflow: hidden auto;
  }
  .caption {
    position: sticky;
    top: 0;
    z-index: 1;
    padding: 6px var(--space-4);
    border-bottom: 1px solid var(--border);
    background: var(--surface-sunken);
  }
  ul {
    padding: 0;
    list-style: none;
  }
  li {
    border-bottom: 1px solid var(--border);
    scroll-margin-top: 30px;
  }
  aside {
    flex: none;
    width: clamp(340px, 30%, 480px);
    overflow: hidden auto;
    border-left: 1px solid var(--border);
  }
  aside h2 {
    padding: var(--space-3) var(--space-4) 0;
    font-size: var(--text-lg);
    overflow-wrap: anywhere;
  }
  .later {
    padding: var(--space-4);
  }
</style>
