<script lang="ts">
  import Badge from '../components/Badge.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { formatCount, plural, splitPath } from '../components/format';
  import PathField from '../shell/PathField.svelte';
  import Prose from '../components/Prose.svelte';
  import Spinner from '../components/Spinner.svelte';
  import { draft } from '../rules/draft.svelte';
  import { Answer } from '../shell/answer.svelte';
  import { app } from '../shell/app.svelte';
  import { request } from '../shell/bridge';
  import { scopes } from '../shell/scopes.svelte';

  /** `script` is null for the project's own environment. */
  const { script, onclose }: { script: string | null; onclose: () => void } = $props();
  const found = new Answer(() => request('imports.environments', { script }));
  const title = $derived(
    script === null ? 'Python environment' : `Environment for ${splitPath(script).name}`,
  );

  async function use(path: string): Promise<void> {
    if (script !== null) await scopes.separateScripts();
    await draft.send('config.usePath', { key: 'environment.python', path, script: script ?? undefined });
    onclose();
  }
</script>

<Dialog {title} width={600} {onclose}>
  {#if found.value}
    {@const { total, choices } = found.value}
    <p class="muted">
      {choices.length > 0
        ? `Ranked by how many of the ${plural(total, 'import')} each one resolves.`
        : 'No environment was found in the project or in the usual places.'}
    </p>
    <ul>
      {#each choices as { prefix, tool, version, fault, isCurrent, resolved } (prefix)}
        <li>
          <button
            type="button"
            title={prefix}
            disabled={fault !== null || isCurrent}
            onclick={() => use(prefix)}
          >
            <span class="name">
              <strong class="truncate">{app.shortPath(prefix)}</strong>
              {#if isCurrent}<Badge tone="accent">in use</Badge>{/if}
            </span>
            <span class="numeric">
              {fault === null ? `${formatCount(resolved)} of ${formatCount(total)}` : 'Broken'}
            </span>
            <span class="muted about">
              <Prose text={fault ?? [version && `Python ${version}`, tool].filter(Boolean).join(' · ')} />
            </span>
            <span class="bar"><span style:width="{(100 * resolved) / Math.max(total, 1)}%"></span></span>
          </button>
        </li>
      {/each}
    </ul>
  {:else if found.error}
    <p role="alert"><Prose text={found.error} /></p>
  {:else}
    <p class="name muted"><Spinner size={14} />Looking for environments…</p>
  {/if}
  {#snippet actions()}
    <PathField
      label="Or the path of an environment, or of its Python"
      placeholder=".venv"
      {title}
      onchoose={use}
    />
  {/snippet}
</Dialog>

<style>
  ul {
    display: grid;
    gap: 6px;
    max-height: 50vh;
    margin-top: var(--space-3);
    padding: 0;
    overflow: auto;
    list-style: none;
  }
  button {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 110px;
    align-items: center;
    gap: 0 var(--space-4);
    width: 100%;
    padding: var(--space-2) var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  button:enabled:hover {
    border-color: var(--accent);
  }
  .name {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  strong {
    font-weight: 500;
  }
  .numeric {
    text-align: right;
  }
  .about {
    font-size: var(--text-sm);
  }
  .bar {
    display: flex;
    height: 4px;
    border-radius: 2px;
    overflow: hidden;
    background: var(--border);
  }
  .bar span {
    background: var(--success);
  }
</style>
