<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import * as v from 'valibot';
  import Banner from '../components/Banner.svelte';
  import Button from '../components/Button.svelte';
  import Prose from '../components/Prose.svelte';
  import { app } from '../shell/app.svelte';
  import { Remembered } from '../shell/remembered.svelte';
  import { draft } from './draft.svelte';

  const dismissed = new Remembered(`rules.warningTrap:${app.opened?.folder}`, v.boolean(), false);
</script>

{#if !dismissed.value}
  <Banner tone="warning">
    <Prose text="ty fails a CI run on warnings too, unless `error-on-warning = false` is written." />
    {#snippet actions()}
      <Button
        onclick={() => draft.apply({ kind: 'set', key: ['terminal', 'error-on-warning'], value: false })}
      >
        Write it
      </Button>
      <Button icon={X} label="Dismiss" variant="quiet" onclick={() => (dismissed.value = true)} />
    {/snippet}
  </Banner>
{/if}
