<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import type { Icon } from './icon';
  import type { MenuEntry } from './menu';
  import Menu from './Menu.svelte';

  interface Props {
    label: string;
    entries: readonly MenuEntry[];
    icon?: Icon;
    variant?: 'default' | 'quiet';
    disabled?: boolean;
    /** The visible text; without it the button shows only its icon. */
    children?: Snippet;
  }

  const { label, entries, icon, variant = 'quiet', disabled, children }: Props = $props();
  let at = $state<{ x: number; y: number }>();

  function open(event: MouseEvent & { currentTarget: HTMLElement }): void {
    const { left, bottom } = event.currentTarget.getBoundingClientRect();
    at = { x: left, y: bottom + 4 };
  }
</script>

{#snippet text()}
  {@render children?.()}<ChevronDown size={13} aria-hidden="true" />
{/snippet}

<Button
  {icon}
  {label}
  {variant}
  {disabled}
  aria-haspopup="menu"
  aria-expanded={at !== undefined}
  onclick={open}
  children={children && text}
/>
{#if at}<Menu {label} {entries} {at} onclose={() => (at = undefined)} />{/if}
