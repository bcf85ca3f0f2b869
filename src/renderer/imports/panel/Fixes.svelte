<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import type { Fix } from '../../../../core/inspect/imports/fixes';
  import type { ShownExplanation } from '../../../contract/imports';
  import Button from '../../components/Button.svelte';
  import Prose from '../../components/Prose.svelte';
  import { draft } from '../../rules/draft.svelte';
  import { copyText } from '../../shell/desktop';
  import { navigation } from '../../shell/navigation.svelte';
  import { scopes } from '../../shell/scopes.svelte';

  const { offers }: { offers: ShownExplanation['offers'] } = $props();
  const first = $derived(offers.find(({ fix }) => fix.kind !== 'advice'));

  async function apply(fix: Fix): Promise<void> {
    if (fix.kind === 'open-project') await scopes.choose({ kind: 'member', path: fix.folder });
    else if (fix.kind === 'pick-environment')
      navigation.go({ view: 'imports', environments: { script: fix.script } });
    else if (fix.kind === 'edit') {
      if (fix.script !== undefined) await scopes.separateScripts();
      await draft.apply(...fix.changes);
    }
  }
</script>

<ul aria-label="Fixes">
  {#each offers as offer (offer.fix.title)}
    {@const { fix, effect } = offer}
    <li>
      {#if fix.kind === 'advice'}
        <span class="icon muted"><Lightbulb size={14} aria-hidden="true" /></span>
        <p><Prose text={fix.title} /></p>
      {:else if fix.kind === 'command'}
        <div class="command">
          <p><Prose text={fix.title} /></p>
          <Button
            icon={Copy}
            label="Copy the command"
            variant="quiet"
            onclick={() => copyText(fix.command)}
          />
        </div>
      {:else}
        <button type="button" class:first={offer === first} onclick={() => apply(fix)}>
          {fix.title.replaceAll('`', '')}{#if effect}<span>: {effect}</span>{/if}
        </button>
      {/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    flex-direction: column;
    gap: 6px;
    padding: 0;
  }
  li,
  .command {
    display: flex;
    gap: 6px;
    overflow-wrap: anywhere;
  }
  .icon {
    padding-top: 2px;
  }
  .command {
    align-items: center;
    padding-left: 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  button {
    padding: 4px 10px;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    font-weight: 500;
  }
  button:hover {
    background: var(--surface-hover);
  }
  button.first {
    border-color: var(--accent);
    outline-offset: 1px;
    background: var(--accent);
    color: var(--on-accent);
  }
  button span {
    font-weight: 400;
  }
</style>
