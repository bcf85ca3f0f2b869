<script lang="ts">
  import Box from '@lucide/svelte/icons/box';
  import Check from '@lucide/svelte/icons/check';
  import CirclePause from '@lucide/svelte/icons/circle-pause';
  import Folder from '@lucide/svelte/icons/folder';
  import Folders from '@lucide/svelte/icons/folders';
  import type { OpenProject } from '../../contract/shell';
  import { formatCount, plural } from '../components/format';
  import Menu from '../components/Menu.svelte';
  import SeverityIcon from '../components/SeverityIcon.svelte';
  import Spinner from '../components/Spinner.svelte';
  import { app } from './app.svelte';
  import { awaited } from './awaited.svelte';
  import { request } from './bridge';
  import { navigation } from './navigation.svelte';
  import { project } from './project.svelte';
  import { scopes } from './scopes.svelte';
  import TyStatus from './TyStatus.svelte';

  const { opened }: { opened: OpenProject } = $props();
  const { phase, checkedFiles, totalFiles, threadCount, setup, watchProblem } = $derived(project.status);
  const progress = $derived(`${formatCount(checkedFiles)} of ${plural(totalFiles, 'file')}`);
  const showEnvironments = (): void =>
    navigation.go({ view: 'imports', environments: { script: scopes.script } });
  let menuAt = $state<{ x: number; y: number }>();
</script>

<footer data-phase={phase}>
  <button
    type="button"
    class="project"
    title="{opened.folder} (click to open another folder)"
    onclick={() => request('project.choose')}
  >
    <Folder size={13} aria-hidden="true" /><span class="truncate">{opened.name}</span>
  </button>
  {#if scopes.isUseful}
    <button
      type="button"
      title="This folder has nested projects or scripts"
      aria-haspopup="menu"
      onclick={({ currentTarget }) => (menuAt = { x: currentTarget.offsetLeft, y: innerHeight })}
    >
      <Folders size={13} aria-hidden="true" /><span class="truncate">{scopes.title}</span>
    </button>
  {/if}
  {#if setup}
    <button
      type="button"
      title={setup.environment
        ? `${setup.environment}, ${setup.environmentOrigin.replaceAll('`', '')}`
        : 'Without a Python environment, only the project and the standard library can be imported'}
      onclick={showEnvironments}
    >
      {#if setup.environment}
        <Box size={13} aria-hidden="true" /><span class="truncate">
          {setup.isSystemPython ? 'System Python in ' : ''}{app.shortPath(setup.environment)}
        </span>
      {:else}
        <SeverityIcon severity="warning" size={13} decorative />No environment
      {/if}
    </button>
    <span class="item">
      <span class="truncate">
        Python {setup.pythonVersion}, {setup.pythonVersionOrigin.replaceAll('`', '')}
      </span>
    </span>
    <TyStatus followed={setup.ty} />
  {/if}

  <span class="item state numeric">
    {#if phase === 'opening'}
      <Spinner size={12} />Finding files…
    {:else if phase === 'checking'}
      <progress max={totalFiles} value={checkedFiles} aria-label="Files checked"></progress>
      Checking {progress}{threadCount > 1 ? ` on ${threadCount} threads` : ''}
    {:else if phase === 'cancelled'}
      <CirclePause size={13} aria-hidden="true" />Cancelled after {progress}
    {:else if phase === 'failed'}
      <SeverityIcon severity="error" size={13} decorative />Could not check
    {:else if watchProblem}
      <SeverityIcon severity="warning" size={13} decorative />{plural(totalFiles, 'file')} checked · Not watching
    {:else if awaited.has('config.apply', 'imports.unresolved')}
      <Spinner size={12} />Updating…
    {:else}
      <Check size={13} color="var(--success)" aria-hidden="true" />{plural(totalFiles, 'file')} checked · Up to
      date
    {/if}
  </span>
  {#if phase === 'checking'}
    <button type="button" class="link" onclick={() => request('project.cancel')}>Cancel</button>
  {:else if phase !== 'opening' && (phase !== 'current' || watchProblem)}
    <button type="button" class="link" onclick={() => project.recheck()}>Check again</button>
  {/if}
  <span class="visually-hidden" role="status">{phase === 'current' ? 'The check is complete.' : ''}</span>
</footer>
{#if menuAt}<Menu
    label="Projects"
    entries={scopes.entries}
    at={menuAt}
    onclose={() => (menuAt = undefined)}
  />{/if}

<style>
  footer {
    display: flex;
    grid-column: 1 / -1;
    height: 27px;
    padding: 0 var(--space-1);
    border-top: 1px solid var(--border);
    background: var(--surface-sunken);
    color: var(--text-muted);
    font-size: var(--text-sm);
    white-space: nowrap;
  }
  button,
  .item {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
    padding: 0 var(--space-2);
  }
  button:hover {
    background: var(--surface-hover);
  }
  .project {
    flex: none;
    max-width: 200px;
    color: var(--text);
    font-weight: 500;
  }
  .state,
  .link {
    flex: none;
  }
  .state {
    margin-left: auto;
  }
  progress {
    width: 90px;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: var(--border-strong);
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
</style>
