<!-- Rules against the project and each override: what each says, and where it wins. -->
<script lang="ts">
  import { RULE_LEVELS } from '../../../../core/config/schema';
  import type { RuleLevel } from '../../../../core/diagnostics/rule';
  import type { RuleOverview } from '../../../../core/inspect/settings/rule-overview';
  import DataTable from '../../components/DataTable.svelte';
  import { plural } from '../../components/format';
  import SeverityIcon from '../../components/SeverityIcon.svelte';
  import { draft } from '../draft.svelte';
  import { LEVEL_LABELS } from '../levels';
  import { isFiring } from '../rule-filter';

  interface Cell {
    rule: string;
    column: string;
    /** Undefined for an override that cannot be edited. */
    override: number | null | undefined;
    level: RuleLevel | null;
    unset: string;
    /** Null where it cannot be told for one rule. */
    files: number | null;
  }

  const { overview }: { overview: RuleOverview } = $props();
  let added: string[] = $state([]);

  const rows = $derived(
    overview.rules.filter(
      ({ rule, isWritten, overrides }) =>
        isWritten || added.includes(rule) || overrides.some(({ level }) => level),
    ),
  );
  const others = $derived(overview.rules.filter((state) => !rows.includes(state)));
  const showsAll = $derived(
    added.includes('all') || overview.all !== null || overview.overrides.some(({ all }) => all),
  );

  function add(select: HTMLSelectElement): void {
    added.push(select.value);
    select.value = '';
  }

  function change({ rule, override }: Cell, value: string): Promise<void> {
    // The row stays when its last level is taken out.
    added.push(rule);
    return draft.setRule(rule, RULE_LEVELS.find((level) => level === value) ?? null, override);
  }
</script>

{#snippet cell(each: Cell)}
  {@const { rule, column, override, level, unset, files } = each}
  <td>
    <div class="choice" class:muted={level === null}>
      {#if level}<SeverityIcon severity={level} size={14} decorative />{/if}
      <select
        aria-label="{rule} in {column}"
        disabled={override === undefined}
        value={level ?? ''}
        onchange={({ currentTarget }) => change(each, currentTarget.value)}
      >
        <option value="">{unset}</option>
        {#each RULE_LEVELS as value (value)}<option {value}>{LEVEL_LABELS[value]}</option>{/each}
      </select>
    </div>
    {#if files !== null && (level !== null || files > 0)}<small class="numeric">
        {files === 0 ? 'never wins' : `wins in ${plural(files, 'file')}`}
      </small>{/if}
  </td>
{/snippet}

<DataTable label="Levels by override">
  <thead>
    <tr>
      <th>Rule</th>
      <th>Project<small>every file</small></th>
      {#each overview.overrides as { include }, index (index)}
        <th>
          Override {index + 1}<small title={include?.join(', ')}>{include?.join(', ') ?? 'every file'}</small>
        </th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#if showsAll}
      <tr>
        <th scope="row">All rules<small>but those named below</small></th>
        {@render cell({
          rule: 'all',
          column: 'the project',
          override: null,
          level: overview.all,
          unset: 'Defaults',
          files: null,
        })}
        {#each overview.overrides as { position, all }, index (index)}
          {@render cell({
            rule: 'all',
            column: `override ${index + 1}`,
            override: position ?? undefined,
            level: all,
            unset: 'Inherit',
            files: null,
          })}
        {/each}
      </tr>
    {/if}
    {#each rows as { rule, listed, level, isWritten, files, overrides } (rule)}
      {@const unset = `Default (${LEVEL_LABELS[isWritten ? listed.defaultLevel : level].toLowerCase()})`}
      <tr>
        <th scope="row" class="rule">{rule}</th>
        {@render cell({
          rule,
          column: 'the project',
          override: null,
          level: isWritten ? level : null,
          unset,
          files,
        })}
        {#each overrides as own, index (index)}
          {@render cell({
            ...own,
            rule,
            column: `override ${index + 1}`,
            override: overview.overrides[index].position ?? undefined,
            unset: 'Inherit',
          })}
        {/each}
      </tr>
    {/each}
    <tr>
      <td colspan={overview.overrides.length + 2}>
        <select
          aria-label="Add a rule"
          class="add"
          value=""
          onchange={({ currentTarget }) => add(currentTarget)}
        >
          <option value="">Add a rule…</option>
          {#if !showsAll}<option value="all">All rules</option>{/if}
          {#each [true, false] as firing (firing)}
            <optgroup label={firing ? 'Firing in this project' : 'Others'}>
              {#each others.filter((state) => isFiring(state) === firing) as { rule } (rule)}<option>
                  {rule}
                </option>{/each}
            </optgroup>
          {/each}
        </select>
      </td>
    </tr>
  </tbody>
</DataTable>

<style>
  .choice {
    position: relative;
    display: flex;
    align-items: center;
  }
  .choice > :global(svg) {
    position: absolute;
    left: var(--space-2);
    pointer-events: none;
  }
  .choice select {
    width: 140px;
    padding-left: 26px;
  }
  .choice.muted select {
    padding-left: var(--space-1);
    border-style: dashed;
  }
  .rule {
    line-height: var(--control-height);
  }
  .add {
    width: 200px;
    margin-left: var(--space-1);
  }
</style>
