<script lang="ts">
  import Box from '@lucide/svelte/icons/box';
  import Folders from '@lucide/svelte/icons/folders';
  import { untrack } from 'svelte';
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
  import ImportPanel from './panel/ImportPanel.svelte';
  import LinkPanel from './panel/LinkPanel.svelte';
  import NodePanel from './panel/NodePanel.svelte';
  import Sidebar from './sidebar/Sidebar.svelte';

  const { target, active }: ViewProps<ImportsTarget> = $props();
  /** Square pixels of the window for each node of a first picture. */
  const AREA_PER_NODE = 38_000;

  const explorer = new Explorer();
  const sidebarWidth = new Remembered('imports.sidebar', v.number(), innerWidth < 1100 ? 230 : 280);
  const panelHeight = new Remembered('imports.panel', v.number(), 280);
  let picking: { script: string | null } | null = $state.raw(null);

  const isLoaded = $derived(project.status.setup !== null && project.status.phase !== 'failed');
  const { selection, selectedNode, selectedLink } = $derived(explorer);
  const hasChecked = $derived(project.revision > 0);

  /** Asks again after each check, but only while this view is in front. */
  function follow<Value>(ask: () => Promise<Value> | undefined): Answer<Value> {
    return new Answer(() => {
      void project.revision;
      return active && isLoaded ? ask() : KEEP;
    });
  }

  const searchPaths = follow(() => request('imports.searchPaths'));
  const unresolved = follow(() => (hasChecked ? request('imports.unresolved') : undefined));
  const graph = follow(() => request('imports.graph'));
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
    if (key === 'Enter' && explorer.search.trim() !== '') explorer.trace(explorer.search.trim());
  }
  function closeOnEscape({ key, target }: KeyboardEvent): void {
    const isElsewhere = target instanceof Element && target.closest('dialog, input[type="search"]') !== null;
    if (active && key === 'Escape' && !isElsewhere) explorer.selection = explorer.chainStart = null;
  }
</script>

<svelte:window onkeydown={closeOnEscape} />

<Toolbar title="Imports">
  <SearchBox label="Find a module, or type an import to trace" bind:value={explorer.search} {onkeydown} />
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
    <div class="main">
      <GraphPane {explorer} />
      {#if selection?.kind === 'import' || selectedNode || selectedLink}
        <Splitter label="Selection height" pane="below" bind:size={panelHeight.value} min={140} max={700} />
        <section aria-label="Selection" style:height="{panelHeight.value}px">
          {#if selection?.kind === 'import'}
            {#key selection}
              <ImportPanel
                query={selection.query}
                unresolved={unresolved.value ?? []}
                onclose={() => (explorer.selection = null)}
              />
            {/key}
          {:else if selectedNode}
            <NodePanel node={selectedNode} {explorer} />
          {:else if selectedLink}
            <LinkPanel link={selectedLink} {explorer} />
          {/if}
        </section>
      {/if}
    </div>
  </div>
  {#if picking}<EnvironmentPicker script={picking.script} onclose={() => (picking = null)} />{/if}
{:else}
  <Unloaded />
{/if}

<style>
  .panes,
  .main {
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }
  .main,
  section {
    display: flex;
    flex-direction: column;
  }
  aside {
    flex: none;
    max-width: 40%;
    overflow: hidden auto;
  }
  section {
    flex: none;
    max-height: 56%;
  }
</style>
