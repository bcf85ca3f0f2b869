<!-- A module or a package: what it imports, and what imports it. -->
<script lang="ts">
  import ChevronsDownUp from '@lucide/svelte/icons/chevrons-down-up';
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import Route from '@lucide/svelte/icons/route';
  import SquarePen from '@lucide/svelte/icons/square-pen';
  import { sort } from 'd3';
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import { plural } from '../../components/format';
  import { openInEditor } from '../../shell/desktop';
  import { navigation } from '../../shell/navigation.svelte';
  import type { Explorer } from '../explorer.svelte';
  import type { TreeNode } from '../graph/hierarchy';
  import { MODULE_KINDS } from '../wording';
  import Panel from './Panel.svelte';

  const { node, explorer }: { node: TreeNode; explorer: Explorer } = $props();
  const { path, parent, modules } = $derived(node);
  const isFolder = $derived(node.children.length > 0);
  const diagnostics = $derived(explorer.tallies.get(node)?.count ?? 0);
  const module = $derived(
    isFolder ? undefined : (modules.find(({ name }) => name === node.name) ?? modules[0]),
  );

  function trace(name: string): void {
    const importer = explorer.graph.imports.find(({ to }) => to === name)?.from;
    explorer.trace(name, explorer.hierarchy.leaves.get(importer ?? '')?.path);
  }
</script>

{#snippet neighbours(title: string, own: 'from' | 'to', other: 'from' | 'to')}
  {@const links = sort(
    explorer.picture.links.filter((link) => link[own] === node),
    ({ imports }) => -imports.length,
    (link) => link[other].name,
  )}
  <h3 class="caption">{title}</h3>
  <ul aria-label={title}>
    {#each links as link (link.id)}
      <li>
        <button type="button" class="link truncate" onclick={() => explorer.choose(link[other])}>
          {link[other].name}
        </button>
        <button
          type="button"
          class="lines muted numeric"
          title="Show the import lines"
          onclick={() => (explorer.selection = { kind: 'link', id: link.id })}
        >
          {plural(link.imports.length, 'line')}
        </button>
      </li>
    {:else}
      <li class="muted">Nothing that is shown</li>
    {/each}
  </ul>
{/snippet}

{#snippet about()}
  <div class="about">
    {#if path}<p class="muted">{path}{isFolder ? `/ has ${plural(modules.length, 'module')}` : ''}</p>{/if}
    {#if module && module.name !== module.path}
      <Button variant={node.kind === 'unresolved' ? 'primary' : 'default'} onclick={() => trace(module.name)}>
        {node.kind === 'unresolved' ? 'Find the cause' : 'Trace the import'}
      </Button>
    {/if}
    {#if path && diagnostics > 0}
      <button type="button" class="link" onclick={() => navigation.go({ view: 'diagnostics', path })}>
        {plural(diagnostics, 'diagnostic')}
      </button>
    {/if}
  </div>
{/snippet}
{#snippet imports()}{@render neighbours('Imports', 'from', 'to')}{/snippet}
{#snippet importers()}{@render neighbours('Imported by', 'to', 'from')}{/snippet}

<Panel
  title={node.name}
  onclose={() => (explorer.selection = null)}
  columns={node.kind === 'first-party' ? [about, importers, imports] : [about, importers]}
>
  {#snippet tags()}
    {#if node.kind !== 'first-party'}<Badge tone={node.kind === 'unresolved' ? 'error' : 'neutral'}>
        {MODULE_KINDS[node.kind]}
      </Badge>{/if}
  {/snippet}
  {#snippet actions()}
    <Button
      icon={Crosshair}
      variant="quiet"
      onclick={() => (explorer.lens = { kind: 'focus', id: node.id, depth: 1, direction: 'both' })}
    >
      Focus
    </Button>
    <Button icon={Route} variant="quiet" onclick={() => (explorer.chainStart = node)}>Chain to…</Button>
    {#if isFolder}<Button
        icon={ChevronsUpDown}
        label="Expand"
        variant="quiet"
        onclick={() => explorer.expand(node)}
      />{/if}
    {#if parent}<Button
        icon={ChevronsDownUp}
        label="Collapse {parent.name}"
        variant="quiet"
        onclick={() => explorer.collapse(parent)}
      />{/if}
    {#if path && !isFolder}<Button
        icon={SquarePen}
        label="Open in editor"
        variant="quiet"
        onclick={() => openInEditor(path)}
      />{/if}
  {/snippet}
</Panel>

<style>
  .about {
    display: flex;
    flex-direction: column;
    align-items: start;
    gap: var(--space-2);
    overflow-wrap: anywhere;
  }
  ul {
    padding: 0;
    font-size: var(--text-sm);
  }
  li {
    display: flex;
    justify-content: space-between;
    gap: var(--space-2);
    line-height: 24px;
  }
  .lines {
    flex: none;
  }
  .lines:hover {
    text-decoration: underline;
  }
</style>
