<script lang="ts">
  import { splitPath } from './components/format';
  import { app } from './shell/app.svelte';
  import { request } from './shell/bridge';
  import CommandPalette from './shell/CommandPalette.svelte';
  import { menuCommand, provideCommands, runShortcut } from './shell/commands.svelte';
  import DropZone from './shell/DropZone.svelte';
  import SettingsDialog from './shell/SettingsDialog.svelte';
  import ToastStack from './shell/ToastStack.svelte';
  import Welcome from './shell/Welcome.svelte';
  import Workspace from './shell/Workspace.svelte';
  import { ThemeSchema } from '../contract/shell';

  provideCommands(() => [
    menuCommand('project.choose', () => request('project.choose')),
    menuCommand('window.new', () => request('window.new')),
    menuCommand('app.settings', () => (app.dialog = { name: 'settings' })),
    menuCommand('app.palette', () => (app.dialog = { name: 'palette' })),
    { title: 'Open the Sample Project', run: () => request('project.openSample') },
    ...app.preferences.recentProjects
      .filter((folder) => folder !== app.opened?.folder)
      .map((folder) => ({
        group: 'Open Recent',
        title: `${splitPath(folder).name} (${app.shortPath(splitPath(folder).folder, null)})`,
        run: () => request('project.open', { folder }),
      })),
    ...ThemeSchema.options.map((theme) => ({
      group: 'Theme',
      title: theme[0].toUpperCase() + theme.slice(1),
      run: () => request('settings.setTheme', theme),
    })),
  ]);

  const closeDialog = (): null => (app.dialog = null);
</script>

<svelte:window onkeydown={runShortcut} />

{#if app.opened}
  {#key app.opened}<Workspace opened={app.opened} />{/key}
{:else}
  <Welcome />
{/if}

<!-- A dialog that is asked for again is made anew: Escape may just have closed the old one. -->
{#key app.dialog}
  {#if app.dialog?.name === 'palette'}
    <CommandPalette onclose={closeDialog} />
  {:else if app.dialog?.name === 'settings'}
    <SettingsDialog afterChoosingEditor={app.dialog.afterChoosingEditor} onclose={closeDialog} />
  {/if}
{/key}
<ToastStack />
<DropZone />
