<!-- Numbered lines of a file: a diff, or the surroundings of a fault. -->
<script lang="ts">
  import type { TextLine } from '../../contract/rules';

  const { lines, label }: { lines: readonly TextLine[]; label: string } = $props();
  const SIGNS = { same: '', added: '+', removed: '−', gap: '⋯', marked: '▸' };
</script>

<!-- A box that scrolls must be reachable from the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="lines code" role="region" aria-label={label} tabindex="0">
  {#each lines as { kind, number, text }, index (index)}
    <div class={kind}>
      <span class="number numeric">{number ?? ''}</span><span class="sign">{SIGNS[kind]}</span><span>
        {text}
      </span>
    </div>
  {/each}
</div>

<style>
  .lines {
    min-height: 0;
    padding: var(--space-1) 0;
    overflow: auto;
    line-height: 20px;
    text-align: left;
  }
  .lines > div {
    display: flex;
    width: max-content;
    min-width: 100%;
    padding-right: var(--space-4);
    color: var(--text);
    white-space: pre;
  }
  .number {
    width: 48px;
    color: var(--text-muted);
    text-align: right;
    user-select: none;
  }
  .sign {
    width: 28px;
    text-align: center;
    user-select: none;
  }
  .added {
    background: var(--success-soft);
  }
  .removed,
  .marked {
    background: var(--error-soft);
  }
</style>
