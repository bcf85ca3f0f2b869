<!-- A form for every key but the rules, drawn from the schema. -->
<script lang="ts">
  import { SETTINGS } from '../../../core/config/schema';
  import type { SettingState } from '../../../core/inspect/settings/effective';
  import Page from '../components/Page.svelte';
  import { Answer } from '../shell/answer.svelte';
  import { request } from '../shell/bridge';
  import { ty } from '../shell/ty.svelte';
  import { draft } from './draft.svelte';
  import SettingField from './SettingField.svelte';

  const TABLES = {
    environment: 'Environment',
    src: 'Files',
    analysis: 'Analysis',
    terminal: 'Terminal',
    baseline: 'Baseline',
    'project-manager': 'Project manager',
    tyscope: 'Tyscope’s own',
  };

  const settings = new Answer(() => {
    void draft.revision;
    return request('rules.settings');
  });
  // A key that is not written anew shows only while the file has it, so that it can be taken out.
  function isOffered({ key, written }: SettingState): boolean {
    const { replacedBy, since } = SETTINGS[key];
    const isLater = since !== undefined && !ty.edition.isFrom(since);
    return written !== null || !(replacedBy || isLater || key === 'analysis.strict-literal-narrowing');
  }

  function inTable(table: string): SettingState[] {
    return (
      settings.value?.filter((setting) => setting.key.split('.')[0] === table && isOffered(setting)) ?? []
    );
  }
</script>

<Page>
  {#each Object.entries(TABLES).filter(([table]) => inTable(table).length > 0) as [table, title] (table)}
    <section aria-label={title}>
      <h2>{title} <code class="muted">{table}</code></h2>
      {#each inTable(table) as setting (setting.key)}<SettingField {setting} />{/each}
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
