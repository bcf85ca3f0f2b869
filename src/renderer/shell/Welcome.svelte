<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import Folder from '@lucide/svelte/icons/folder';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import X from '@lucide/svelte/icons/x';
  import Button from '../components/Button.svelte';
  import { splitPath } from '../components/format';
  import { app } from './app.svelte';
  import { request } from './bridge';
  import Logo from './Logo.svelte';

  const MOST_SHOWN = 5;
  const recent = $derived(app.preferences.recentProjects.slice(0, MOST_SHOWN));
</script>

<main>
  <div class="column">
    <header>
      <Logo size={56} />
      <h1>Tyscope</h1>
      <p class="muted">
        See a Python project’s type errors, tune its rules, and find out why an import does not resolve.
      </p>
    </header>

    <div class="choices">
      <button type="button" class="choice main" onclick={() => request('project.choose')}>
        <FolderOpen size={20} aria-hidden="true" />
        <span><strong>Open Folder…</strong><small>or drop one on this window</small></span>
      </button>
      <button type="button" class="choice" onclick={() => request('project.openSample')}>
        <BookOpen size={20} aria-hidden="true" />
        <span><strong>Try the sample</strong><small>a small project with faults</small></span>
      </button>
    </div>

    {#if recent.length > 0}
      <section aria-label="Recent projects">
        <h2 class="caption">Recent</h2>
        <ul>
          {#each recent as folder (folder)}
            {@const { name, folder: parent } = splitPath(folder)}
            <li>
              <button
                type="button"
                class="recent"
                title={folder}
                onclick={() => request('project.open', { folder })}
              >
                <Folder size={15} color="var(--text-muted)" aria-hidden="true" />
                <strong class="truncate">{name}</strong>
                <span class="muted truncate">{app.shortPath(parent, null)}</span>
              </button>
              <span class="forget">
                <Button
                  icon={X}
                  variant="quiet"
                  label="Forget {name}"
                  onclick={() => request('project.forget', { folder })}
                />
              </span>
            </li>
          {/each}
        </ul>
      </section>
    {/if}

    <p class="muted note">Opening a project never runs any of its code.</p>
  </div>
</main>

<style>
  main {
    display: flex;
    height: 100%;
    padding: var(--space-5);
    overflow: auto;
    background: var(--surface-sunken);
  }
  .column {
    display: grid;
    grid-template-columns: 480px;
    gap: var(--space-5);
    margin: auto;
  }
  header {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    text-align: center;
  }
  h1 {
    font-size: 26px;
    letter-spacing: -0.02em;
  }
  header p {
    max-width: 380px;
    font-size: 14px;
  }
  .choices {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-3);
  }
  .choice {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius-lg);
    outline-offset: 2px;
    background: var(--surface-raised);
  }
  .choice:hover {
    border-color: var(--accent);
  }
  .choice small {
    display: block;
    color: var(--text-muted);
    font-size: var(--text-sm);
  }
  .main,
  .main small {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
  .main:hover {
    filter: brightness(1.08);
  }
  strong {
    font-weight: 600;
  }
  h2 {
    margin: 0 var(--space-2) var(--space-1);
  }
  ul {
    padding: 0;
  }
  li,
  .recent {
    display: flex;
    flex: 1;
    align-items: center;
    gap: var(--space-2);
    min-width: 0;
    border-radius: var(--radius);
  }
  li:hover {
    background: var(--surface-hover);
  }
  .recent {
    height: 32px;
    padding: 0 var(--space-2);
  }
  .recent span {
    flex: 1;
  }
  .forget {
    display: flex;
  }
  li:not(:hover, :focus-within) .forget {
    opacity: 0;
  }
  .note {
    font-size: var(--text-sm);
    text-align: center;
  }
</style>
