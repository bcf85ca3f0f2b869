<script lang="ts">
  import { pythonTokens, type Token } from './python-highlighting';

  const { code, language = 'python' }: { code: string; language?: 'python' | 'plain' } = $props();
  const text = $derived(code.trimEnd());
  const tokens: Token[] = $derived(language === 'python' ? pythonTokens(text) : [{ text }]);
</script>

<pre>{#each tokens as token, index (index)}<span style:color={token.color}>{token.text}</span>{/each}</pre>

<style>
  pre {
    padding: var(--space-2) var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-sunken);
    line-height: 1.6;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
