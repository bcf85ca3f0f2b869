<!-- Stands in for a view while the project is loading or cannot be loaded. -->
<script lang="ts">
  import FileWarning from '@lucide/svelte/icons/file-exclamation-point';
  import SquarePen from '@lucide/svelte/icons/square-pen';
  import Button from '../components/Button.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import Prose from '../components/Prose.svelte';
  import TextLines from '../components/TextLines.svelte';
  import { draft } from '../rules/draft.svelte';
  import { openInEditor } from './desktop';
  import { project } from './project.svelte';

  const { broken } = $derived(draft.state);
  const line = $derived(broken?.lines.find(({ kind }) => kind === 'marked')?.number ?? 1);
</script>

{#if project.status.phase === 'failed'}
  <EmptyState
    icon={FileWarning}
    tone="error"
    title={broken ? `${broken.path} needs mending` : 'The project cannot be read'}
  >
    <p><Prose text={project.status.problem ?? ''} /></p>
    {#if broken}
      <div class="excerpt"><TextLines lines={broken.lines} label={broken.path} /></div>
      <p>Tyscope leaves the file as it is, and goes on as soon as you save it.</p>
    {/if}
    {#snippet actions()}
      {#if broken}
        <Button icon={SquarePen} onclick={() => openInEditor(broken.path, line)}>Open in editor</Button>
      {:else}
        <Button onclick={() => project.recheck()}>Try again</Button>
      {/if}
    {/snippet}
  </EmptyState>
{:else}
  <EmptyState title="Reading the project…" />
{/if}

<style>
  .excerpt {
    margin: var(--space-3) 0;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
</style>
