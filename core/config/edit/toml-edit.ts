/**
 * Edits a TOML text by changing as few bytes as will do.
 *
 * No comment is ever lost: one beside a removed value stays on a line of its own. Every result is
 * parsed again and compared with the document that was meant, so a wrong text is never returned.
 */
import { parse } from 'smol-toml';
import { keyOf, TomlLayout, type WrittenValue } from './toml-layout';
import { withItemAppended, withItemRemoved, withItemsSwapped } from './toml-lists';
import { withHeaderAdded, withOneRemoved, withPairAdded, withTablesSwapped } from './toml-sections';
import {
  formatKey,
  formatValue,
  isArray,
  isTable,
  sameValue,
  sharedLength,
  startsWith,
  valueAt,
  withValue,
  type TomlPath,
  type TomlTable,
  type TomlValue,
} from './toml-values';

export type TomlEdit =
  /** The next free number of an array appends to it. */
  | { readonly kind: 'set'; readonly path: TomlPath; readonly value: TomlValue }
  | { readonly kind: 'unset'; readonly path: TomlPath }
  /** Moves an item of the array at `path`. */
  | { readonly kind: 'move'; readonly path: TomlPath; readonly from: number; readonly to: number };

/** An edit that cannot be made. The message says why, without naming the file. */
export class TomlEditError extends Error {}

const BOM = '\ufeff';

/** Throws smol-toml's `TomlError`, which has the line and column, when the text is not TOML. */
export function readToml(text: string): TomlTable {
  return parse(text.startsWith(BOM) ? text.slice(1) : text, { integersAsBigInt: 'asNeeded' });
}

export function editToml(text: string, edit: TomlEdit): string {
  const bom = text.startsWith(BOM) ? BOM : '';
  const before = readToml(text);
  const intended = applyToDocument(before, edit);
  const body = text.slice(bom.length);
  const edited =
    edit.kind === 'set'
      ? set(body, edit.path, edit.value)
      : edit.kind === 'unset'
        ? unset(body, edit.path)
        : move(body, edit.path, edit.from, edit.to);
  if (!means(edited, intended, edit.path))
    throw new TomlEditError(`\`${edit.path.join('.')}\` is written in a way that cannot be edited safely`);
  return bom + edited;
}

function means(text: string, intended: TomlValue | undefined, path: TomlPath): boolean {
  try {
    const document = readToml(text);
    // An array of tables has no way to be written empty; it goes with its last table.
    const emptied = valueAt(intended ?? {}, path.slice(0, -1));
    const isGone =
      isArray(emptied) && emptied.length === 0 && valueAt(document, path.slice(0, -1)) === undefined;
    return sameValue(document, isGone ? withValue(intended, path.slice(0, -1), undefined) : intended);
  } catch {
    return false;
  }
}

/** The document that an edit is meant to give. */
export function applyToDocument(document: TomlTable, edit: TomlEdit): TomlValue | undefined {
  const { path } = edit;
  if (edit.kind === 'unset')
    return valueAt(document, path) === undefined ? document : withValue(document, path, undefined);
  if (edit.kind === 'move') {
    const items = valueAt(document, path);
    if (!isArray(items) || items[edit.from] === undefined || items[edit.to] === undefined)
      throw new TomlEditError(`\`${path.join('.')}\` has no such item to move`);
    const moved = [...items];
    moved.splice(edit.to, 0, ...moved.splice(edit.from, 1));
    return withValue(document, path, moved);
  }
  path.forEach((key, depth) => {
    const parent = valueAt(document, path.slice(0, depth));
    const name = `\`${path.slice(0, depth).join('.')}\``;
    if (
      typeof key === 'string'
        ? parent !== undefined && !isTable(parent)
        : parent !== undefined && !isArray(parent)
    ) {
      throw new TomlEditError(`${name} is not ${typeof key === 'string' ? 'a table' : 'an array'}`);
    }
    const count = isArray(parent) ? parent.length : 0;
    if (typeof key === 'number' && key > count)
      throw new TomlEditError(`${name} has no item ${key}; the next free number is ${count}`);
  });
  return withValue(document, path, edit.value);
}

function set(text: string, path: TomlPath, value: TomlValue): string {
  const current = valueAt(readToml(text), path);
  if (current === undefined) return add(text, path, value);
  if (sameValue(current, value)) return text;
  if (isTable(current) && isTable(value)) {
    const filled = setEach(text, path, value);
    return Object.keys(current).reduce(
      (result, key) => (Object.hasOwn(value, key) ? result : unset(result, [...path, key])),
      filled,
    );
  }
  if (isArray(current) && isArray(value)) return setItems(text, path, current, value);
  const layout = new TomlLayout(text);
  const written = layout.writtenOnPath(path);
  if (written?.path.length !== path.length || layout.commentsIn(written.node.range).length > 0) {
    const index = path.at(-1);
    const parent = valueAt(readToml(text), path.slice(0, -1));
    if (typeof index !== 'number' || !isArray(parent)) return add(unset(text, path), path, value);
    return move(
      add(unset(text, path), [...path.slice(0, -1), parent.length - 1], value),
      path.slice(0, -1),
      parent.length - 1,
      index,
    );
  }
  const { node } = written;
  const quote =
    node.type === 'TOMLValue' && node.kind === 'string'
      ? node.style === 'literal'
        ? "'"
        : '"'
      : layout.quote;
  return layout.replacing([node.range, formatValue(value, quote)]);
}

function setEach(text: string, path: TomlPath, table: TomlTable): string {
  return Object.entries(table).reduce((result, [key, value]) => set(result, [...path, key], value), text);
}

/** Items that stay keep their text and their comments, wherever they move to. */
function setItems(
  original: string,
  path: TomlPath,
  current: readonly TomlValue[],
  wanted: readonly TomlValue[],
): string {
  let text = original;
  const items = [...current];
  wanted.forEach((value, index) => {
    let found = items.findIndex((item, position) => position >= index && sameValue(item, value));
    if (found < 0) {
      const isSpare =
        index < items.length && !wanted.slice(index).some((later) => sameValue(later, items[index]));
      found = isSpare ? index : items.length;
      text = set(text, [...path, found], value);
      items[found] = value;
    }
    text = move(text, path, found, index);
    items.splice(index, 0, ...items.splice(found, 1));
  });
  for (let index = items.length - 1; index >= wanted.length; index--) text = unset(text, [...path, index]);
  return valueAt(readToml(text), path) === undefined ? add(text, path, []) : text;
}

function add(text: string, path: TomlPath, value: TomlValue): string {
  const layout = new TomlLayout(text);
  const written = layout.writtenOnPath(path);
  if (written) return addInside(layout, written, path.slice(written.path.length), value);

  const section = layout.sections
    .filter((each) => startsWith(path, each.path))
    .reduce((a, b) => (b.path.length >= a.path.length ? b : a));
  const key = path.slice(section.path.length);
  const firstIndex = key.findIndex((part) => typeof part === 'number');
  if (firstIndex >= 0) {
    const item = path.slice(0, section.path.length + firstIndex + 1);
    const itemValue = withValue(undefined, key.slice(firstIndex + 1), value);
    if (isTable(itemValue)) return setEach(withHeaderAdded(layout, item), item, itemValue);
    return add(text, item.slice(0, -1), itemValue === undefined ? [] : [itemValue]);
  }
  if (isArray(value) && value.length > 0 && value.every(isTable))
    return value.reduce((result: string, item, index) => add(result, [...path, index], item), text);
  if (isTable(value) && Object.keys(value).length > 0) {
    // Plain values first: a subtable's header would cut off the pairs that follow it.
    const entries = Object.entries(value).sort(([, a], [, b]) => Number(isTable(a)) - Number(isTable(b)));
    return setEach(text, path, Object.fromEntries(entries));
  }
  const pair = withPairAdded(layout, section, key, formatValue(value, layout.quote));
  if (key.length === 1) return pair;
  const isDottedStyle = section.pairs.some((each) => sharedLength(keyOf(each), key) > 0);
  if (isDottedStyle && means(pair, withValue(readToml(text), path, value), path)) return pair;
  return add(withHeaderAdded(layout, path.slice(0, -1)), path, value);
}

function addInside(layout: TomlLayout, { node }: WrittenValue, rest: TomlPath, value: TomlValue): string {
  if (node.type === 'TOMLValue') throw new TomlEditError('A plain value cannot hold other values');
  const shared =
    node.type === 'TOMLArray' ? 0 : Math.max(0, ...node.body.map((pair) => sharedLength(keyOf(pair), rest)));
  const spelled = formatValue(withValue(undefined, rest.slice(shared + 1), value) ?? value, layout.quote);
  return withItemAppended(
    layout,
    node,
    node.type === 'TOMLArray' ? spelled : `${formatKey(rest.slice(0, shared + 1))} = ${spelled}`,
  );
}

function unset(text: string, path: TomlPath): string {
  if (valueAt(readToml(text), path) === undefined) return text;
  const layout = new TomlLayout(text);
  const holder = layout.writtenOnPath(path.slice(0, -1));
  const index = path.at(-1);
  if (holder?.node.type === 'TOMLArray' && typeof index === 'number')
    return withItemRemoved(layout, holder.node, index);
  if (holder?.node.type === 'TOMLInlineTable') {
    const position = holder.node.body.findIndex((pair) => startsWith([...holder.path, ...keyOf(pair)], path));
    return unset(withItemRemoved(layout, holder.node, position), path);
  }
  // Once a table of an array has lost its header, its number belongs to the next one.
  let result = layout;
  for (;;) {
    const isLast =
      typeof index === 'number' &&
      result.sections
        .filter((section) => startsWith(section.path, path))
        .every(({ pairs }, position) => position === 0 && pairs.length === 0);
    const removed = withOneRemoved(result, path);
    if (removed === null || isLast) return removed ?? result.text;
    result = new TomlLayout(removed);
  }
}

function move(text: string, path: TomlPath, from: number, to: number): string {
  if (from === to) return text;
  const layout = new TomlLayout(text);
  const list = layout.writtenOnPath(path)?.node;
  const next = from + Math.sign(to - from);
  const index = Math.min(from, next);
  return move(
    list?.type === 'TOMLArray'
      ? withItemsSwapped(layout, list, index)
      : withTablesSwapped(layout, path, index),
    path,
    next,
    to,
  );
}
