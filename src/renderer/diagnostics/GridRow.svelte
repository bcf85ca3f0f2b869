<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { HTMLAttributes } from 'svelte/elements';
  import Badge from '../components/Badge.svelte';
  import { formatCount, splitPath, tellingName } from '../components/format';
  import Highlighted from '../components/Highlighted.svelte';
  import Prose from '../components/Prose.svelte';
  import SeverityIcon from '../components/SeverityIcon.svelte';
  import { project } from '../shell/project.svelte';
  import { type Choices, type Column, isGroup, type Item } from './listing';
  import { formatPosition } from './wording';

  interface Props extends HTMLAttributes<HTMLDivElement> {
    item: Item;
    index: number;
    columns: readonly Column[];
    words: readonly string[];
    choices: Choices;
    selected: boolean;
    atCursor: boolean;
  }

  const { item, index, columns, words, choices, selected, atCursor, ...rest }: Props = $props();
</script>

{#snippet file(path: string)}
  {@const { name, folder } = splitPath(path)}
  <span class="file" title={path}>
    <span class="name truncate"><Highlighted text={name} {words} /></span>
    <span class="folder truncate"><bdi><Highlighted text={folder} {words} /></bdi></span>
  </span>
{/snippet}

<div
  role="row"
  id="row-{index}"
  aria-rowindex={index + 2}
  aria-selected={selected}
  class:cursor={atCursor}
  class:group={isGroup(item)}
  {...rest}
>
  {#if isGroup(item)}
    {@const Chevron = item.collapsed ? ChevronRight : ChevronDown}
    <div role="gridcell" class="heading" aria-colspan={columns.length} aria-expanded={!item.collapsed}>
      <span class="chevron"><Chevron size={15} color="var(--text-muted)" aria-hidden="true" /></span>
      {#if choices.grouping === 'cause'}
        {@const place = item.cause?.place}
        <span class="count numeric">{formatCount(item.rows.length)}</span>
        <span class="cause truncate">
          <Prose text={item.cause ? `from ${item.cause.label}` : `× ${item.rows[0].message}`} {words} />
        </span>
        {#if place}<span class="minor place" title={place.path}>
            {tellingName(place.path)}:{place.line}
          </span>{/if}
      {:else if choices.grouping === 'file'}
        {@render file(item.id)}
      {:else}
        <span class="name truncate"><Highlighted text={item.id || 'Project root'} {words} /></span>
      {/if}
      {#if choices.grouping !== 'cause'}<Badge>{formatCount(item.rows.length)}</Badge>{/if}
    </div>
  {:else}
    <div role="gridcell" class="severity"><SeverityIcon severity={item.severity} size={14} /></div>
    <div role="gridcell" class="message" title={item.message}>
      {#if item.standing === 'fixed'}
        <Badge tone="success">Fixed</Badge>
      {:else if item.standing === 'new' && choices.standing === 'all' && project.status.baseline !== null}
        <Badge tone="accent">New</Badge>
      {/if}
      {#if item.silencedFor}<Badge title="A comment on this line silences {item.silencedFor}, but not ty">
          {item.silencedFor}
        </Badge>{/if}
      <span class="truncate"><Prose text={item.message} {words} /></span>
    </div>
    {#if columns.includes('rule')}
      <div role="gridcell" class="minor" title={item.rule}>
        <span class="truncate"><Highlighted text={item.rule} {words} /></span>
      </div>
    {/if}
    {#if columns.includes('file')}
      <div role="gridcell" class="minor">{@render file(item.path)}</div>
    {/if}
    <div role="gridcell" class="minor numeric"><span class="truncate">{formatPosition(item)}</span></div>
  {/if}
</div>

<style>
  [role='row'] {
    display: grid;
    grid-template-columns: var(--columns);
    height: var(--row-height);
    contain: strict;
  }
  .group {
    background: var(--surface-sunken);
  }
  [role='row']:hover {
    background: var(--surface-hover);
  }
  [role='row'][aria-selected='true'] {
    background: var(--accent-soft);
  }
  .chevron {
    display: flex;
    flex: none;
    align-items: center;
    height: 100%;
    margin: 0 -6px;
    padding: 0 6px;
  }
  .cursor {
    box-shadow: var(--cursor-ring, inset 2px 0 0 var(--accent));
  }
  [role='gridcell'] {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
    padding: 0 10px;
  }
  [role='gridcell'].severity,
  [role='gridcell'].heading {
    padding: 0 0 0 var(--space-4);
  }
  [role='gridcell'].message {
    --code-background: none;
    --code-color: var(--text-code);
    --code-padding: 1px;
    padding-left: var(--space-1);
  }
  [role='gridcell'].heading {
    grid-column: 1 / -1;
    gap: 9px;
    cursor: pointer;
  }
  .count {
    flex: none;
    min-width: 28px;
    font-weight: 600;
    text-align: right;
  }
  .cause {
    --code-background: none;
    --code-color: var(--text-code);
    --code-padding: 1px;
  }
  .place {
    flex: none;
    padding-right: var(--space-3);
  }
  .heading .name {
    font-weight: 600;
  }
  .minor,
  .folder {
    color: var(--text-muted);
    font-size: var(--text-sm);
  }
  .name {
    color: var(--text);
  }
  /* A folder with no room for a word wraps out of sight. */
  .file {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 6px;
    min-width: 0;
    height: 20px;
    overflow: hidden;
    line-height: 20px;
  }
  .file .name {
    flex-shrink: 0;
    max-width: 100%;
  }
  /* The end of a folder's path says the most, so the start is what gets cut. */
  .folder {
    flex: 1 1 48px;
    max-width: max-content;
    direction: rtl;
  }
</style>
