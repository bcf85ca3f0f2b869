<!-- A module or a package: what imports it, and what it imports. -->
<script lang="ts">
  import ChevronsDownUp from '@lucide/svelte/icons/chevrons-down-up';
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import Route from '@lucide/svelte/icons/route';
  import SquarePen from '@lucide/svelte/icons/square-pen';
  import { sort, sum } from 'd3';
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import { plural } from '../../components/format';
  import { openInEditor } from '../../shell/desktop';
  import { navigation } from '../../shell/navigation.svelte';
  import { diagnosticsIn, type Explorer } from '../explorer.svelte';
  import { NODE_KINDS, type TreeNode } from '../graph/hierarchy';
  import FilterNote from './FilterNote.svelte';
  import Panel from './Panel.svelte';

  const { node, explorer }: { node: TreeNode; explorer: Explorer } = $props();
  const { path, parent, modules, kind } = $derived(node);
  const isFolder = $derived(node.children.length > 0);
  const diagnostics = $derived(diagnosticsIn(modules));
  const names = $derived(new Set(modules.map(({ name }) => name)));
  const module = $derived(
    isFolder ? undefined : (modules.find(({ name }) => name === node.name) ?? modules[0]),
  );
  const isAbsent = $derived(kind === 'unresolved' || kind === 'unreported');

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
  {@const total = explorer.graph.imports.filter(
    (each) => names.has(each[own]) && !names.has(each[other]),
  ).length}
  <section>
    <h3 class="caption">{title}</h3>
    <ul aria-label={title}>
      {#each links as link (link.id)}
        <li>
          <button
            type="button"
            class="link truncate"
            title={link[other].name}
            onclick={() => explorer.choose(link[other])}
          >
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
      {/each}
      {#if total === 0}<li class="muted">Nothing</li>{/if}
    </ul>
    <FilterNote count={total - sum(links, ({ imports }) => imports.length)} {explorer} />
  </section>
{/snippet}

<Panel title={node.name} onclose={() => (explorer.selection = null)}>
  {#snippet tags()}
    {#if path}
      <span class="muted">{path}{isFolder ? `/ has ${plural(modules.length, 'module')}` : ''}</span>
    {:else}
      <Badge tone={kind === 'unresolved' ? 'error' : 'neutral'}>{NODE_KINDS[kind]}</Badge>
    {/if}
    {#if path && diagnostics > 0}
      <button type="button" class="link" onclick={() => navigation.go({ view: 'diagnostics', path })}>
        {plural(diagnostics, 'diagnostic')}
      </button>
    {/if}
    {#if kind === 'unreported'}
      <span class="muted">
        It does not resolve, but the import is allowed, suppressed or in code that cannot run.
      </span>
    {/if}
  {/snippet}
  {#snippet actions()}
    <Button
      icon={Crosshair}
      onclick={() => (explorer.lens = { kind: 'focus', id: node.id, depth: 1, direction: 'both' })}
    >
      Focus
    </Button>
    <Button icon={Route} onclick={() => (explorer.chainStart = node)}>Chain to…</Button>
    {#if isFolder}<Button
        icon={ChevronsUpDown}
        label="Expand"
        variant="quiet"
        onclick={() => explorer.enter(node)}
      />{/if}
    {#if parent}
      <Button
        icon={ChevronsDownUp}
        label="Collapse {parent.name}"
        variant="quiet"
        onclick={() => explorer.collapse(parent)}
      />
    {/if}
    {#if path && !isFolder}
      <Button icon={SquarePen} label="Open in editor" variant="quiet" onclick={() => openInEditor(path)} />
    {/if}
    {#if module && module.name !== module.path}
      <Button variant={kind === 'unresolved' ? 'primary' : 'default'} onclick={() => trace(module.name)}>
        {isAbsent ? 'Find the cause' : 'Trace the import'}
      </Button>
    {/if}
  {/snippet}
  {@render neighbours('Imported by', 'to', 'from')}
  {#if kind === 'first-party'}{@render neighbours('Imports', 'from', 'to')}{/if}
</Panel>

<style>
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
