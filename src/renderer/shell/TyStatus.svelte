<!-- The status bar's item for the release of ty that is followed, with the menu that switches it. -->
<script lang="ts">
  import BookCheck from '@lucide/svelte/icons/book-check';
  import type { ProjectSetup } from '../../contract/project';
  import Menu from '../components/Menu.svelte';
  import { provideCommands } from './commands.svelte';
  import { ty } from './ty.svelte';

  const { followed }: { followed: ProjectSetup['ty'] } = $props();

  const SOURCES: Record<ProjectSetup['ty']['evidence'], string> = {
    flag: 'named',
    variable: 'named',
    setting: 'named',
    environment: 'installed',
    lock: 'locked',
    hook: 'from a hook',
    dependency: 'required',
    'later-setting': 'by its settings',
    nothing: 'by default',
  };

  const edition = $derived(followed.isToday ? 'Today’s edition' : 'The specification’s edition');
  let menuAt = $state<{ x: number; y: number }>();

  provideCommands(() =>
    ty.entries.flatMap((entry) =>
      typeof entry === 'object' && 'run' in entry && !entry.disabled
        ? [{ group: 'Follow', title: entry.label, run: entry.run }]
        : [],
    ),
  );
</script>

<button
  type="button"
  title="{edition}, from {followed.origin.replaceAll('`', '')}"
  aria-haspopup="menu"
  onclick={({ currentTarget }) => (menuAt = { x: currentTarget.offsetLeft, y: innerHeight })}
>
  <BookCheck size={13} aria-hidden="true" />ty {followed.version}, {SOURCES[followed.evidence]}
</button>
{#if menuAt}<Menu
    label="Release of ty"
    entries={ty.entries}
    at={menuAt}
    onclose={() => (menuAt = undefined)}
  />{/if}

<style>
  button {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    padding: 0 var(--space-2);
  }
  button:hover {
    background: var(--surface-hover);
  }
</style>
