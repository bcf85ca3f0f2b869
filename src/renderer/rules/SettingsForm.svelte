<!-- A form for every key but the rules, drawn from the schema. -->
<script lang="ts">
  import { SETTINGS } from '../../../core/config/schema';
  import Page from '../components/Page.svelte';
  import { Answer } from '../shell/answer.svelte';
  import { request } from '../shell/bridge';
  import { draft } from './draft.svelte';
  import SettingField from './SettingField.svelte';

  const TABLES = { environment: 'Environment', src: 'Files', analysis: 'Analysis', terminal: 'Terminal' };

  const settings = new Answer(() => {
    void draft.revision;
    return request('rules.settings');
  });
  // A key that is never written anew shows only while the file has it, so that it can be taken out.
  const offered = $derived(
    settings.value?.filter(
      ({ key, written }) =>
        written || !(SETTINGS[key].replacedBy || key === 'analysis.strict-literal-narrowing'),
    ) ?? [],
  );
</script>

<Page>
  {#each settings.value ? Object.entries(TABLES) : [] as [table, title] (table)}
    <section aria-label={title}>
      <h2>{title} <code class="muted">{table}</code></h2>
      {#each offered.filter(({ key }) => key.startsWith(`${table}.`)) as setting (setting.key)}<SettingField
          {setting}
        />{/each}
    </section>
  {/each}
</Page>

<style>
  h2 {
    padding-bottom: var(--space-2);
    font-size: var(--text-lg);
  }
  section + section {
    margin-top: var(--space-2);
  }
  code {
    margin-left: var(--space-1);
    font-weight: 400;
  }
</style>
