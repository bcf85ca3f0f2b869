<!-- The draggable line between two panes. It sets the size of one of them, in pixels. -->
<script lang="ts">
  interface Props {
    label: string;
    /** Where the pane that it sizes lies. */
    pane: 'left' | 'right' | 'above' | 'below';
    size: number;
    min: number;
    max: number;
  }

  let { label, pane, size = $bindable(), min, max }: Props = $props();
  const KEY_STEP = 16;
  const upright = $derived(pane === 'left' || pane === 'right');
  const direction = $derived(pane === 'left' || pane === 'above' ? 1 : -1);
  let grip: { position: number; size: number } | undefined = $state();

  const clamp = (value: number): number => Math.round(Math.max(min, Math.min(max, value)));
  const positionOf = (event: PointerEvent): number => (upright ? event.clientX : event.clientY);

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    event.preventDefault();
    grip = { position: positionOf(event), size: clamp(size) };
  }

  function onpointermove(event: PointerEvent): void {
    if (grip) size = clamp(grip.size + direction * (positionOf(event) - grip.position));
  }

  function onkeydown(event: KeyboardEvent): void {
    const index = (upright ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown']).indexOf(event.key);
    if (index < 0) return;
    event.preventDefault();
    event.stopPropagation();
    size = clamp(clamp(size) + direction * (index === 0 ? -KEY_STEP : KEY_STEP));
  }
</script>

<!-- A focusable separator is a widget in ARIA, which Svelte's check does not know. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  role="separator"
  tabindex="0"
  class:upright
  class:dragging={grip}
  aria-label={label}
  aria-orientation={upright ? 'vertical' : 'horizontal'}
  aria-valuenow={clamp(size)}
  aria-valuemin={min}
  aria-valuemax={max}
  {onpointerdown}
  {onpointermove}
  {onkeydown}
  onlostpointercapture={() => (grip = undefined)}
></div>

<style>
  div {
    position: relative;
    z-index: 2;
    flex: 0 0 1px;
    align-self: stretch;
    outline: 0;
    background: var(--border);
    cursor: row-resize;
  }
  .upright {
    cursor: col-resize;
  }
  div::after {
    position: absolute;
    inset: -3px;
    content: '';
  }
  div:hover,
  div:focus-visible,
  .dragging {
    background: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
</style>
