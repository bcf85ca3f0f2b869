<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import type { ListedSearchPath } from '../../../../core/inspect/imports/search-path-list';
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import MenuButton from '../../components/MenuButton.svelte';
  import { draft } from '../../rules/draft.svelte';
  import type { Explorer } from '../explorer.svelte';
  import { nameOfSearchPath, SEARCH_PATH_KINDS } from '../wording';
  import Entry from './Entry.svelte';
  import Section from './Section.svelte';

  const { paths, explorer }: { paths: readonly ListedSearchPath[]; explorer: Explorer } = $props();
  const ADDITIONS = [
    {
      label: 'Add a root…',
      hint: 'your own code',
      run: () => draft.choosePath('environment.root', 'Add a root'),
    },
    {
      label: 'Add an extra path…',
      hint: 'searched first',
      run: () => draft.choosePath('environment.extra-paths', 'Add an extra path'),
    },
  ];
  const ACTIONS = [
    { action: 'earlier', icon: ArrowUp, label: 'Search earlier' },
    { action: 'later', icon: ArrowDown, label: 'Search later' },
    { action: 'remove', icon: Trash2, label: 'Remove' },
  ] as const;

  function choose({ path, kind }: ListedSearchPath): void {
    explorer.searchPath = explorer.searchPath === path ? null : path;
    if (kind === 'stdlib' && explorer.hiddenKinds.includes(kind) === (explorer.searchPath !== null))
      explorer.toggleKind(kind);
  }
</script>

<Section title="Search paths">
  {#snippet actions()}<MenuButton icon={Plus} label="Add a search path" entries={ADDITIONS} />{/snippet}
  <ol>
    {#each paths as entry, index (index)}
      {@const { path } = entry}
      {@const served = explorer.graph.searchPaths.find((each) => each.path === path)?.served}
      {@const isChosen = explorer.searchPath === path}
      <li>
        <Entry
          title="{path}: the number counts the imports that it serves"
          count={served}
          {isChosen}
          onclick={() => choose(entry)}
        >
          {nameOfSearchPath(entry)}
          {#snippet below()}
            {#if !entry.exists}<Badge tone="warning">missing</Badge>{/if}
            {SEARCH_PATH_KINDS[entry.kind]}, from {entry.origin.replaceAll('`', '')}
          {/snippet}
        </Entry>
        {#if isChosen && entry.actions.length > 0}
          <div>
            {#each ACTIONS as { action, icon, label } (action)}
              <Button
                {icon}
                {label}
                variant="quiet"
                disabled={!entry.actions.includes(action)}
                onclick={() => draft.send('imports.editSearchPath', { path, action })}
              />
            {/each}
          </div>
        {/if}
      </li>
    {/each}
  </ol>
</Section>

<style>
  ol {
    padding: 0;
    list-style: none;
  }
  div {
    display: flex;
    justify-content: end;
  }
</style>
