/** Reading TOML, and finding where a key is written. */
import { parse, TomlError } from 'smol-toml';
import { type AST, parseTOML } from 'toml-eslint-parser';
import type { Span } from '../syntax/ast';
import { LineIndex } from '../syntax/line-index';

export type Table = Readonly<Record<string, unknown>>;

/** Names of tables and keys, and positions in arrays. */
export type KeyPath = readonly (string | number)[];

export function isTable(value: unknown): value is Table {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** The value that some keys lead to, or undefined. */
export function valueAt(value: unknown, ...keys: readonly string[]): unknown {
  return keys.reduce(
    (inner, key) => (isTable(inner) && Object.hasOwn(inner, key) ? inner[key] : undefined),
    value,
  );
}

export function textAt(value: unknown, ...keys: readonly string[]): string | null {
  const found = valueAt(value, ...keys);
  return typeof found === 'string' ? found : null;
}

/** The strings in an array; nothing for any other value. */
export function textsAt(value: unknown, ...keys: readonly string[]): string[] {
  const found = valueAt(value, ...keys);
  return Array.isArray(found) ? found.filter((item) => typeof item === 'string') : [];
}

export function entriesAt(value: unknown, ...keys: readonly string[]): [string, unknown][] {
  const found = valueAt(value, ...keys);
  return isTable(found) ? Object.entries(found) : [];
}

export type TomlResult = { readonly table: Table } | { readonly fault: string; readonly offset: number };

export function parseToml(text: string): TomlResult {
  try {
    return { table: parse(text, { integersAsBigInt: 'asNeeded' }) };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const fault = error.message.split('\n')[0].replace(/^Invalid TOML document: /, '');
    return { fault, offset: new LineIndex(text).offsetOf(error) };
  }
}

/** An empty table when the text is missing or is not TOML. */
export function parseTomlLeniently(text: string | null): Table {
  const result = parseToml(text ?? '');
  return 'table' in result ? result.table : {};
}

function indexKeys(text: string): Map<string, Span> {
  const spans = new Map<string, Span>();
  const note = (path: KeyPath, [start, end]: readonly [number, number]): void => {
    for (let length = path.length; length > 0; length--) {
      const id = JSON.stringify(path.slice(0, length));
      if (!spans.has(id)) spans.set(id, { start, end });
    }
  };
  const visitPair = (pair: AST.TOMLKeyValue, above: KeyPath): void => {
    const path = [...above, ...pair.key.keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value))];
    note(path, pair.key.range);
    visitValue(pair.value, path);
  };
  const visitValue = (value: AST.TOMLContentNode, path: KeyPath): void => {
    if (value.type === 'TOMLInlineTable') for (const pair of value.body) visitPair(pair, path);
    if (value.type !== 'TOMLArray') return;
    for (const [position, element] of value.elements.entries()) {
      note([...path, position], element.range);
      visitValue(element, [...path, position]);
    }
  };
  for (const node of parseTOML(text, { tomlVersion: '1.1' }).body[0].body) {
    if (node.type === 'TOMLKeyValue') visitPair(node, []);
    else {
      note(node.resolvedKey, node.key.range);
      for (const pair of node.body) visitPair(pair, node.resolvedKey);
    }
  }
  return spans;
}

let lastIndexed: { readonly text: string; readonly spans: Map<string, Span> } | null = null;

/** Where a key or an array's element is first written; the start of the text when that is not known. */
export function spanOfKey(text: string, path: KeyPath): Span {
  try {
    if (lastIndexed?.text !== text) lastIndexed = { text, spans: indexKeys(text) };
  } catch {
    // The two TOML parsers disagree about this text. The value stands; only its place is lost.
    lastIndexed = { text, spans: new Map() };
  }
  return lastIndexed.spans.get(JSON.stringify(path)) ?? { start: 0, end: 0 };
}
