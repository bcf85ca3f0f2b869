<!-- A button. With no children it shows only its icon, and `label` names it. -->
<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './icon';

  interface Props extends HTMLButtonAttributes {
    icon?: Icon;
    label?: string;
    variant?: 'default' | 'primary' | 'quiet';
  }

  const { icon: Glyph, label, variant = 'default', children, ...rest }: Props = $props();
</script>

<button type="button" class={variant} class:square={!children} aria-label={label} title={label} {...rest}>
  {#if Glyph}<Glyph size={15} aria-hidden="true" />{/if}
  {@render children?.()}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--control-height);
    padding: 0 10px;
    border: 1px solid transparent;
    border-radius: var(--radius);
    font-weight: 500;
    white-space: nowrap;
  }
  .square {
    width: var(--control-height);
    padding: 0;
  }
  .default {
    border-color: var(--border-strong);
  }
  .quiet {
    color: var(--text-muted);
  }
  button:hover:enabled,
  button[aria-expanded='true'] {
    background: var(--surface-hover);
    color: var(--text);
  }
  button[aria-pressed='true'] {
    background: var(--surface-pressed);
    color: var(--text);
  }
  button.primary,
  button.primary:hover:enabled {
    background: var(--accent);
    color: var(--on-accent);
    outline-offset: 2px;
  }
  .primary:hover:enabled {
    filter: brightness(1.08);
  }
  button:disabled {
    opacity: 0.45;
  }
</style>
