<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleSlash from '@lucide/svelte/icons/circle-slash';
  import DataTable from '../components/DataTable.svelte';
  import Page from '../components/Page.svelte';
  import Prose from '../components/Prose.svelte';
  import SearchBox from '../components/SearchBox.svelte';
  import { Answer } from '../shell/answer.svelte';
  import { request } from '../shell/bridge';
  import { navigation } from '../shell/navigation.svelte';
  import { draft } from './draft.svelte';
  import Level from './Level.svelte';

  let text = $state('');
  let showsAll = $state(false);
  const path = $derived(text.trim());
  const suggestions = new Answer(() => request('rules.findFiles', { text: path }));
  const test = new Answer(() => {
    void draft.revision;
    return path === '' ? undefined : request('rules.testPath', { path });
  });
  const others = $derived(suggestions.value?.filter((each) => each !== path) ?? []);
</script>

<Page>
  <div class="field">
    <SearchBox
      label="Path to test"
      placeholder="A file’s path from the project’s folder"
      maxlength={2000}
      bind:value={text}
    />
  </div>
  {#if !test.value?.exists && others.length > 0}
    <ul aria-label="Suggestions">
      {#each others as each (each)}<li>
          <button type="button" class="link" onclick={() => (text = each)}>{each}</button>
        </li>{/each}
    </ul>
  {/if}
  {#if test.value}
    {@const { exists, isChecked, reason, links, rules } = test.value}
    {@const shown = rules.filter(({ levels }) => showsAll || levels.slice(1).some(Boolean))}
    <div class="verdict" role="status" style:background="var(--{isChecked ? 'success' : 'warning'}-soft)">
      {#if isChecked}<CircleCheck size={18} color="var(--success)" aria-hidden="true" />{:else}<CircleSlash
          size={18}
          color="var(--warning)"
          aria-hidden="true"
        />{/if}
      <div>
        <h2>
          {exists
            ? isChecked
              ? 'Checked'
              : 'Not checked'
            : `${isChecked ? 'Would be' : 'Would not be'} checked, if it existed`}
        </h2>
        <p><Prose text={reason} /></p>
      </div>
      {#if exists && isChecked}
        <button type="button" class="link" onclick={() => navigation.go({ view: 'diagnostics', path })}>
          Its diagnostics
        </button>
      {/if}
    </div>
    <header>
      <p class="muted">
        Each column can replace the level that the ones before it gave. The one that wins is marked.
      </p>
      <label><input type="checkbox" bind:checked={showsAll} />Rules at their default too</label>
    </header>
    <DataTable label="How each rule gets its level">
      <thead>
        <tr>
          <th>Rule</th>
          {#each links as { name, applies, detail } (name)}
            <th class:muted={!applies}>
              {name}{applies ? '' : ' (does not apply)'}<small title={detail}>
                {detail.replaceAll('`', '')}
              </small>
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each shown as { rule, levels } (rule)}
          {@const winner = levels.findLastIndex((level, index) => level !== null && links[index].applies)}
          <tr>
            <th scope="row">{rule}</th>
            {#each levels as level, index (index)}
              <td>
                {#if level}
                  <span class={index === winner ? 'wins' : 'loses muted'}>
                    <Level {level} />{#if index === winner}<span class="visually-hidden">, wins</span>{/if}
                  </span>
                {/if}
              </td>
            {/each}
          </tr>
        {:else}
          <tr>
            <td colspan={links.length + 1} class="muted">
              No setting changes any rule, so each has its default.
            </td>
          </tr>
        {/each}
      </tbody>
    </DataTable>
  {:else}
    <p class="muted">
      {test.error ??
        'Type or pick a path, to see whether it is checked and which setting gives each rule its level there.'}
    </p>
  {/if}
</Page>

<style>
  .field {
    display: flex;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-4);
    padding: 0;
    font-size: var(--text-sm);
    list-style: none;
  }
  .verdict,
  header,
  label {
    display: flex;
    align-items: center;
    gap: var(--space-3);
  }
  .verdict {
    padding: var(--space-3) var(--space-4);
    border-radius: var(--radius-lg);
    overflow-wrap: anywhere;
  }
  .verdict div,
  header p {
    flex: 1;
  }
  label {
    gap: var(--space-1);
    white-space: nowrap;
  }
  .wins {
    margin: -3px -8px;
    padding: 3px 8px;
    border-radius: var(--radius);
    background: var(--accent-soft);
    font-weight: 600;
  }
  .wins,
  .loses {
    display: inline-flex;
  }
  .loses :global(span) {
    text-decoration: line-through;
  }
  .loses :global(svg) {
    filter: grayscale(1);
  }
</style>
