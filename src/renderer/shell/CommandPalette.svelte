<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { whileShown } from '../components/closing';
  import Highlighted from '../components/Highlighted.svelte';
  import { availableCommands, type Command, formatShortcut } from './commands.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const MOST_SHOWN = 60;
  const commands = availableCommands().filter(({ id }) => id !== 'app.palette');
  let dialog: HTMLDialogElement;
  let query = $state('');
  let position = $state(0);

  const words = $derived(query.toLowerCase().split(/\s+/));
  const matches = $derived(
    commands
      .filter(({ group = '', title }) =>
        words.every((word) => `${group} ${title}`.toLowerCase().includes(word)),
      )
      .slice(0, MOST_SHOWN),
  );

  function run(command: Command | undefined): void {
    if (!command) return;
    dialog.close();
    onclose();
    command.run();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter') run(matches.at(position));
    else if (event.key === 'ArrowDown') position = (position + 1) % (matches.length || 1);
    else if (event.key === 'ArrowUp') position = Math.max((position || matches.length) - 1, 0);
    else return;
    event.preventDefault();
  }

  $effect(() => dialog.showModal());
  $effect(() => document.getElementById(`command-${position}`)?.scrollIntoView({ block: 'nearest' }));
</script>

<dialog
  bind:this={dialog}
  aria-label="Command palette"
  onclose={whileShown(onclose)}
  onpointerdown={(event) => event.target === dialog && dialog.close()}
>
  <div class="field">
    <Search size={16} color="var(--text-muted)" aria-hidden="true" />
    <input
      role="combobox"
      aria-label="Command"
      aria-expanded="true"
      aria-controls="commands"
      aria-activedescendant={matches.length > 0 ? `command-${position}` : undefined}
      placeholder="Type a command"
      spellcheck="false"
      bind:value={query}
      oninput={() => (position = 0)}
      {onkeydown}
    />
  </div>
  <div id="commands" role="listbox" aria-label="Commands" hidden={matches.length === 0}>
    {#each matches as command, index (command)}
      <button
        type="button"
        role="option"
        id="command-{index}"
        tabindex="-1"
        aria-selected={index === position}
        onclick={() => run(command)}
        onpointermove={() => (position = index)}
      >
        {#if command.group}<span class="muted group"><Highlighted text={command.group} {words} /></span>{/if}
        <span class="title truncate"><Highlighted text={command.title} {words} /></span>
        {#if command.shortcut}<kbd class="muted">{formatShortcut(command.shortcut)}</kbd>{/if}
      </button>
    {/each}
  </div>
  {#if matches.length === 0}<p class="muted">No command matches.</p>{/if}
</dialog>

<style>
  dialog {
    width: 560px;
    margin-top: 12vh;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: var(--text);
  }
  .field {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 0 var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  input {
    flex: 1;
    height: 46px;
    border: 0;
    outline: 0;
    background: none;
    font-size: 14px;
  }
  #commands {
    max-height: min(380px, 60vh);
    padding: 6px;
    overflow: auto;
    scroll-padding: 6px;
  }
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    width: 100%;
    height: 32px;
    padding: 0 10px;
    border-radius: var(--radius);
  }
  [aria-selected='true'] {
    background: var(--accent-soft);
  }
  .group {
    flex: none;
  }
  .group::after {
    content: ':';
  }
  .title {
    flex: 1;
  }
  kbd {
    font: var(--text-sm) var(--font-ui);
  }
  p {
    padding: var(--space-4);
  }
</style>
