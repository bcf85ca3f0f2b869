<script lang="ts">
  import Banner from '../components/Banner.svelte';
  import Button from '../components/Button.svelte';
  import { plural } from '../components/format';
  import Prose from '../components/Prose.svelte';
  import { ty } from '../shell/ty.svelte';
  import { draft } from './draft.svelte';

  const { names }: { names: readonly string[] } = $props();
  const subject = $derived(
    names.length === 1
      ? `the old name \`${names[0]}\``
      : `${plural(names.length, 'old name')}, such as \`${names[0]}\``,
  );
</script>

<Banner tone="warning">
  <Prose
    text="ty {ty.edition
      .version} warns about {subject}. An old name does not cover the rules that were split from it."
  />
  {#snippet actions()}
    <Button onclick={() => draft.send('config.usePreset', 'respell')}>Write the new names</Button>
  {/snippet}
</Banner>
