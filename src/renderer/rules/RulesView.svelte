<script lang="ts">
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import Banner from '../components/Banner.svelte';
  import Button from '../components/Button.svelte';
  import MenuButton from '../components/MenuButton.svelte';
  import Prose from '../components/Prose.svelte';
  import Segmented from '../components/Segmented.svelte';
  import Toolbar from '../components/Toolbar.svelte';
  import { Answer, KEEP } from '../shell/answer.svelte';
  import { request } from '../shell/bridge';
  import { provideCommands } from '../shell/commands.svelte';
  import type { RulesTarget, ViewProps } from '../shell/navigation.svelte';
  import { project } from '../shell/project.svelte';
  import Unloaded from '../shell/Unloaded.svelte';
  import { draft } from './draft.svelte';
  import ImportSettings from './ImportSettings.svelte';
  import OldNames from './OldNames.svelte';
  import Overrides from './overrides/Overrides.svelte';
  import PathTester from './PathTester.svelte';
  import RuleList from './RuleList.svelte';
  import SettingsForm from './SettingsForm.svelte';
  import WarningTrap from './WarningTrap.svelte';

  const { target, active }: ViewProps<RulesTarget> = $props();

  const TABS = [
    { value: 'rules', label: 'Levels' },
    { value: 'overrides', label: 'Overrides' },
    { value: 'path', label: 'Path tester' },
    { value: 'settings', label: 'Settings' },
  ] as const;
  const PRESETS = [
    { preset: 'default', label: 'Default', hint: 'ty’s own levels' },
    { preset: 'strict', label: 'Strict', hint: 'every rule an error' },
    { preset: 'gradual', label: 'Adopt gradually', hint: 'today’s errors become warnings' },
  ] as const;

  let tab: (typeof TABS)[number]['value'] = $state('rules');
  const presets = PRESETS.map(({ preset, label, hint }) => ({
    label,
    hint,
    run: () => draft.send('config.usePreset', preset),
  }));
  const isLoaded = $derived(project.status.setup !== null && project.status.phase !== 'failed');
  const overview = new Answer(() => {
    void draft.revision;
    return active && isLoaded ? request('rules.state') : KEEP;
  });

  $effect(() => {
    if (target.rule) tab = 'rules';
  });

  /** Text fields keep their own undo. */
  function onkeydown(event: KeyboardEvent): void {
    const isTyping =
      event.target instanceof HTMLInputElement && ['text', 'search'].includes(event.target.type);
    const key = event.key.toLowerCase();
    if (!active || isTyping || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    void (key === 'y' || event.shiftKey ? draft.redo() : draft.undo());
  }

  provideCommands(() =>
    active
      ? [
          ...TABS.map(({ value, label }) => ({ group: 'Rules', title: label, run: () => (tab = value) })),
          ...presets.map(({ label, run }) => ({ group: 'Preset', title: label, run })),
        ]
      : [],
  );
</script>

<svelte:window {onkeydown} />

<Toolbar title="Rules">
  <Segmented label="Page" options={TABS} value={tab} onchange={(value) => (tab = value)} />
  <span class="file muted truncate">
    {#if draft.state.file}<span class="lead">Edits go to</span> <code>{draft.state.file}</code>{/if}
  </span>
  {#if !draft.state.isDirty}
    <Button icon={Undo2} label="Undo" variant="quiet" disabled={!draft.state.canUndo} onclick={draft.undo} />
    <Button icon={Redo2} label="Redo" variant="quiet" disabled={!draft.state.canRedo} onclick={draft.redo} />
  {/if}
  <ImportSettings />
  <MenuButton icon={WandSparkles} label="Presets" entries={presets} disabled={!isLoaded}>Presets</MenuButton>
</Toolbar>

{#if isLoaded && overview.value}
  {#each overview.value.traps as text (text)}<Banner tone="info"><Prose {text} /></Banner>{/each}
  {#if overview.value.oldNames.length > 0}<OldNames names={overview.value.oldNames} />{/if}
  {#if overview.value.tyFailsOnWarnings}<WarningTrap />{/if}
  {#if tab === 'rules'}
    <RuleList overview={overview.value} {target} onoverrides={() => (tab = 'overrides')} />
  {:else if tab === 'overrides'}
    <Overrides overview={overview.value} />
  {:else if tab === 'path'}
    <PathTester />
  {:else}
    <SettingsForm />
  {/if}
{:else}
  <Unloaded />
{/if}

<style>
  .file {
    flex: 1;
    margin: 0 var(--space-2);
    font-size: var(--text-sm);
  }
  @media (max-width: 1150px) {
    .lead {
      display: none;
    }
  }
</style>
