<script lang="ts">
  import type { Offer } from '../../../contract/imports';
  import FixControl from '../FixControl.svelte';

  const { offers, onapplied }: { offers: readonly Offer[]; onapplied?: (offer: Offer) => void } = $props();
  const first = $derived(offers.some(({ isApplied }) => isApplied) ? null : offers.at(0));
</script>

<ul aria-label="Fixes">
  {#each offers as offer (offer.fix.title)}
    <li><FixControl {offer} isPrimary={offer === first} {onapplied} /></li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    flex-direction: column;
    gap: 6px;
    padding: 0;
    list-style: none;
  }
</style>
