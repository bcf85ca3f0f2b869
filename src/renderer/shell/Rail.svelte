<script lang="ts">
  import Command from '@lucide/svelte/icons/command';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import Settings from '@lucide/svelte/icons/settings';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import { MENU_COMMANDS } from '../../contract/commands';
  import Button from '../components/Button.svelte';
  import { formatShortcut, runCommand } from './commands.svelte';
  import Logo from './Logo.svelte';
  import { navigation } from './navigation.svelte';

  const VIEWS = [
    { view: 'diagnostics', glyph: ListChecks },
    { view: 'rules', glyph: SlidersHorizontal },
    { view: 'imports', glyph: Waypoints },
  ] as const;

  const TOOLS = [
    { id: 'app.palette', icon: Command, label: 'Command palette' },
    { id: 'app.settings', icon: Settings, label: 'Settings' },
  ] as const;
</script>

<nav aria-label="Views">
  <div class="logo"><Logo size={26} /></div>
  {#each VIEWS as { view, glyph: Glyph } (view)}
    {@const { title, shortcut } = MENU_COMMANDS[`view.${view}`]}
    <button
      type="button"
      title="{title} ({formatShortcut(shortcut)})"
      aria-current={navigation.view === view ? 'page' : undefined}
      onclick={() => navigation.go({ view })}
    >
      <span><Glyph size={18} aria-hidden="true" /></span>
      {title}
    </button>
  {/each}
  <div class="tools">
    {#each TOOLS as { id, icon, label } (id)}
      {@const title = `${label} (${formatShortcut(MENU_COMMANDS[id].shortcut)})`}
      <Button {icon} {label} {title} variant="quiet" onclick={() => runCommand(id)} />
    {/each}
  </div>
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: var(--space-2);
    width: 78px;
    padding-bottom: var(--space-2);
    border-right: 1px solid var(--border);
    background: var(--surface-sunken);
  }
  .logo {
    display: flex;
    align-items: center;
    height: var(--toolbar-height);
  }
  button {
    display: grid;
    justify-items: center;
    gap: 2px;
    width: 72px;
    padding: var(--space-1) 0;
    border-radius: var(--radius);
    color: var(--text-muted);
    font-size: 10.5px;
    font-weight: 500;
  }
  span {
    display: grid;
    place-items: center;
    width: 42px;
    height: 30px;
    border-radius: 8px;
  }
  button:hover span {
    background: var(--surface-hover);
  }
  button[aria-current] {
    color: var(--text);
  }
  button[aria-current] span {
    background: var(--accent-soft);
    color: var(--accent);
  }
  .tools {
    display: grid;
    gap: var(--space-1);
    margin-top: auto;
  }
</style>
