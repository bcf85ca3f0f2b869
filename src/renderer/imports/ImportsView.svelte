<script lang="ts">
  import Box from '@lucide/svelte/icons/box';
  import Folders from '@lucide/svelte/icons/folders';
  import { type Snippet, untrack } from 'svelte';
  import * as v from 'valibot';
  import Banner from '../components/Banner.svelte';
  import Button from '../components/Button.svelte';
  import MenuButton from '../components/MenuButton.svelte';
  import Prose from '../components/Prose.svelte';
  import SearchBox from '../components/SearchBox.svelte';
  import Splitter from '../components/Splitter.svelte';
  import Toolbar from '../components/Toolbar.svelte';
  import { Answer, KEEP } from '../shell/answer.svelte';
  import { request } from '../shell/bridge';
  import { provideCommands } from '../shell/commands.svelte';
  import type { ImportsTarget, ViewProps } from '../shell/navigation.svelte';
  import { project } from '../shell/project.svelte';
  import { Remembered } from '../shell/remembered.svelte';
  import { scopes } from '../shell/scopes.svelte';
  import Unloaded from '../shell/Unloaded.svelte';
  import EnvironmentPicker from './EnvironmentPicker.svelte';
  import { Explorer } from './explorer.svelte';
  import GraphPane from './graph/GraphPane.svelte';
  import { requestGraph } from './graph-request';
  import ImportDetail from './ImportDetail.svelte';
  import CyclePanel from './panel/CyclePanel.svelte';
  import LinkPanel from './panel/LinkPanel.svelte';
  import NodePanel from './panel/NodePanel.svelte';
  import Sidebar from './sidebar/Sidebar.svelte';

  const { target, active }: ViewProps<ImportsTarget> = $props();
  /** Square pixels of the window for each node of a first picture. */
  const AREA_PER_NODE = 54_000;

  const explorer = new Explorer();
  const sidebarWidth = new Remembered('imports.sidebar', v.number(), innerWidth < 1100 ? 230 : 280);
  const panelWidth = new Remembered('imports.panelWidth', v.number(), innerWidth < 1100 ? 290 : 360);
  let toolbar: HTMLElement | undefined = $state();
  let picking: { script: string | null } | null = $state.raw(null);

  const isLoaded = $derived(project.status.setup !== null && project.status.phase !== 'failed');
  const { selection, selectedNode, selectedLink, lens, narrowed } = $derived(explorer);
  const hasChecked = $derived(project.revision > 0);

  /** Asks again after each check, but only while this view is in front. */
  function follow<Value>(ask: () => Promise<Value> | undefined): Answer<Value> {
    return new Answer(() => {
      void project.revision;
      return active && isLoaded ? ask() : KEEP;
    });
  }

  // The graph is asked for first, so that it does not wait for the causes of failed imports.
  const graph = follow(requestGraph);
  const searchPaths = follow(() => request('imports.searchPaths'));
  const unresolved = follow(() => (hasChecked ? request('imports.unresolved') : undefined));

  follow(() => scopes.refresh());

  $effect(() => {
    void scopes.title;
    explorer.forget();
  });
  $effect(() => {
    const { value } = graph;
    if (value) untrack(() => explorer.load(value, (innerWidth * innerHeight) / AREA_PER_NODE));
  });
  $effect(() => {
    explorer.reported =
      unresolved.value?.flatMap(({ modules }) => modules.flatMap(({ sites }) => sites)) ?? null;
  });
  $effect(() => {
    // The other end of a chain is most often typed.
    if (explorer.chainStart) toolbar?.querySelector('input')?.select();
  });
  $effect(() => {
    const { path, module, environments } = target;
    if (environments) picking = environments;
    else if (module) explorer.trace(module, path);
    else if (path && explorer.isLoaded) untrack(() => explorer.chooseFile(path));
  });

  const pickEnvironment = (): void => void (picking = { script: scopes.script });

  provideCommands(() =>
    active
      ? [
          { group: 'Imports', title: 'Choose Environment', run: pickEnvironment },
          { group: 'Imports', title: 'Expand All', run: explorer.expandAll },
          { group: 'Imports', title: 'Collapse All', run: explorer.collapseAll },
        ]
      : [],
  );

  function onkeydown({ key }: KeyboardEvent): void {
    const [typed, [best]] = [explorer.search.trim(), explorer.matches];
    if (key === 'Escape' && typed === '') explorer.chainStart = null;
    if (key !== 'Enter' || typed === '') return;
    if (!explorer.chainStart) explorer.trace(typed);
    else if (best) explorer.choose(best);
  }
  function closeOnEscape({ key, target }: KeyboardEvent): void {
    const isElsewhere = target instanceof Element && target.closest('dialog, input[type="search"]') !== null;
    if (active && key === 'Escape' && !isElsewhere) explorer.selection = explorer.chainStart = null;
  }
</script>

<svelte:window onkeydown={closeOnEscape} />

{#snippet side(panel: Snippet)}
  <Splitter label="Selection width" pane="right" bind:size={panelWidth.value} min={240} max={720} />
  <section aria-label="Selection" style:width="{panelWidth.value}px">{@render panel()}</section>
{/snippet}

{#snippet graphPanel()}
  {#if selectedNode}
    <NodePanel node={selectedNode} {explorer} />
  {:else if selectedLink}
    {#key selectedLink.id}<LinkPanel link={selectedLink} {explorer} />{/key}
  {:else if narrowed?.loop && lens?.kind === 'cycle'}
    {#key lens.member}<CyclePanel loop={narrowed.loop} level={lens.level} {explorer} />{/key}
  {/if}
{/snippet}

<Toolbar title="Imports">
  <div class="search" bind:this={toolbar}>
    <SearchBox label="Find a module, or type an import to trace" bind:value={explorer.search} {onkeydown} />
  </div>
  {#if scopes.isUseful}<MenuButton icon={Folders} label="Projects" variant="default" entries={scopes.entries}>
      {scopes.title}
    </MenuButton>{/if}
  <Button icon={Box} disabled={!isLoaded} onclick={pickEnvironment}>Environment…</Button>
</Toolbar>

{#if isLoaded}
  {#if graph.error}<Banner tone="error"><Prose text={graph.error} /></Banner>{/if}
  <div class="panes">
    <aside aria-label="Resolution" style:width="{sidebarWidth.value}px">
      <Sidebar {explorer} unresolved={unresolved.value} searchPaths={searchPaths.value ?? []} />
    </aside>
    <Splitter label="Sidebar width" pane="left" bind:size={sidebarWidth.value} min={200} max={520} />
    <div class="main" hidden={selection?.kind === 'import'}>
      <GraphPane {explorer} />
      {#if selectedNode || selectedLink || (narrowed?.loop && selection?.kind !== 'import')}{@render side(
          graphPanel,
        )}{/if}
    </div>
    {#if selection?.kind === 'import'}
      <div class="main">
        {#key selection}
          <ImportDetail
            query={selection.query}
            unresolved={unresolved.value ?? []}
            onclose={() => (explorer.selection = null)}
            {side}
          />
        {/key}
      </div>
    {/if}
  </div>
  {#if picking}<EnvironmentPicker script={picking.script} onclose={() => (picking = null)} />{/if}
{:else}
  <Unloaded />
{/if}

<style>
  .search {
    display: contents;
  }
  .panes,
  .main {
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }
  aside {
    flex: none;
    max-width: 40%;
    overflow: hidden auto;
  }
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    max-width: 55%;
  }
</style>
