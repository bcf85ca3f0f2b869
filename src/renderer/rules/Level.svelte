<script lang="ts">
  import type { RuleLevel } from '../../../core/diagnostics/rule';
  import SeverityIcon from '../components/SeverityIcon.svelte';
  import { LEVEL_LABELS } from './levels';

  const { level }: { level: RuleLevel } = $props();
</script>

<span><SeverityIcon severity={level} size={14} decorative />{LEVEL_LABELS[level]}</span>

<style>
  span {
    display: inline-flex;
    align-items: center;
    gap: 6px;
    vertical-align: top;
  }
</style>
