<script lang="ts">
  import { EDITOR_NAMES, EditorSchema } from '../../contract/shell';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Segmented from '../components/Segmented.svelte';
  import { app } from './app.svelte';
  import { request } from './bridge';

  interface Props {
    /** Set when the dialog interrupts a request to open a file, which then goes on. */
    afterChoosingEditor?: () => unknown;
    onclose: () => void;
  }

  const { afterChoosingEditor, onclose }: Props = $props();
  const THEMES = [
    { value: 'system', label: 'System' },
    { value: 'light', label: 'Light' },
    { value: 'dark', label: 'Dark' },
  ] as const;

  const saved = app.preferences.editor;
  let kind = $state(saved?.kind ?? 'vscode');
  let command = $state(saved?.command ?? '');

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const resume = afterChoosingEditor;
    const changed = kind !== saved?.kind || command !== saved.command;
    if (changed && !(await request('settings.setEditor', { kind, command }))) return;
    onclose();
    await resume?.();
  }
</script>

<Dialog title={afterChoosingEditor ? 'Choose your editor' : 'Settings'} {onclose}>
  <form id="settings" {onsubmit}>
    {#if !afterChoosingEditor}
      <span>Theme</span>
      <div>
        <Segmented
          label="Theme"
          options={THEMES}
          value={app.preferences.theme}
          onchange={(theme) => request('settings.setTheme', theme)}
        />
      </div>
    {/if}
    <label for="editor">Editor</label>
    <select id="editor" bind:value={kind}>
      {#each EditorSchema.entries.kind.options as option (option)}
        <option value={option}>{EDITOR_NAMES[option]}</option>
      {/each}
    </select>
    {#if kind === 'custom'}
      <label for="editor-command">Command</label>
      <input
        id="editor-command"
        class="code"
        type="text"
        required
        placeholder={'gvim +{line} {file}'}
        bind:value={command}
      />
      <p class="muted">
        <code>{'{file}'}</code>, <code>{'{line}'}</code> and <code>{'{column}'}</code> are filled in. It starts
        without a shell; quote a word that has spaces.
      </p>
    {/if}
  </form>
  {#snippet actions()}
    <Button type="submit" form="settings" variant="primary">{afterChoosingEditor ? 'Open' : 'Done'}</Button>
  {/snippet}
</Dialog>

<style>
  form {
    display: grid;
    grid-template-columns: 80px 1fr;
    align-items: center;
    gap: var(--space-3);
  }
  p {
    grid-column: 2;
    font-size: var(--text-sm);
  }
</style>
