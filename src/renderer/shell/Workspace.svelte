<!-- The window with a project open. It is made anew for each project. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { OpenProject } from '../../contract/shell';
  import DiagnosticsView from '../diagnostics/DiagnosticsView.svelte';
  import { fetchGraphAhead } from '../imports/graph-request';
  import ImportsView from '../imports/ImportsView.svelte';
  import DraftBar from '../rules/DraftBar.svelte';
  import RulesView from '../rules/RulesView.svelte';
  import { request } from './bridge';
  import { menuCommand, provideCommands } from './commands.svelte';
  import { navigation } from './navigation.svelte';
  import { project } from './project.svelte';
  import Rail from './Rail.svelte';
  import { scopes } from './scopes.svelte';
  import StatusBar from './StatusBar.svelte';

  const { opened }: { opened: OpenProject } = $props();
  const { view } = $derived(navigation);

  const hasChecked = $derived(project.status.phase === 'current');

  onMount(() => {
    scopes.open(opened.folder);
    void scopes.restore();
  });
  let isFirstCheck = true;
  $effect.pre(() => {
    if (!hasChecked || !isFirstCheck) return;
    isFirstCheck = false;
    if (untrack(() => view) !== 'imports') untrack(fetchGraphAhead);
  });
  // Looking for scripts reads every file, so it waits for the first check.
  $effect(() => {
    if (hasChecked && untrack(() => scopes.members.length === 0)) void scopes.refresh();
  });

  function focusSearch(): void {
    const box = document.querySelector<HTMLInputElement>('main > :not([hidden]) input[type="search"]');
    box?.focus();
    box?.select();
  }

  provideCommands(() => [
    menuCommand('view.diagnostics', () => navigation.go({ view: 'diagnostics' }), 'Go to'),
    menuCommand('view.rules', () => navigation.go({ view: 'rules' }), 'Go to'),
    menuCommand('view.imports', () => navigation.go({ view: 'imports' }), 'Go to'),
    menuCommand('app.find', focusSearch),
    menuCommand('project.recheck', () => project.recheck()),
    ...(project.isBusy ? [menuCommand('project.cancel', () => request('project.cancel'))] : []),
    menuCommand('project.close', () => request('project.close')),
  ]);
</script>

<div class="workspace">
  <Rail />
  <main>
    <section hidden={view !== 'diagnostics'} aria-label="Diagnostics">
      <DiagnosticsView
        folder={opened.folder}
        target={navigation.diagnostics}
        active={view === 'diagnostics'}
      />
    </section>
    {#if navigation.rules}
      <section hidden={view !== 'rules'} aria-label="Rules">
        <RulesView target={navigation.rules} active={view === 'rules'} />
      </section>
    {/if}
    {#if navigation.imports}
      <section hidden={view !== 'imports'} aria-label="Imports">
        <ImportsView target={navigation.imports} active={view === 'imports'} />
      </section>
    {/if}
    <DraftBar />
  </main>
  <StatusBar {opened} />
</div>

<style>
  .workspace {
    display: grid;
    grid-template: minmax(0, 1fr) auto / auto minmax(0, 1fr);
    height: 100%;
  }
  main,
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
</style>
