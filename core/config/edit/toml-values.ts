/** TOML documents as plain data, and how a value is spelled. */

export type TomlValue = string | number | bigint | boolean | Date | readonly TomlValue[] | TomlTable;

export interface TomlTable {
  readonly [key: string]: TomlValue;
}

/** Keys, and numbers that index arrays. */
export type TomlPath = readonly (string | number)[];

export function isArray(value: TomlValue | undefined): value is readonly TomlValue[] {
  return Array.isArray(value);
}

export function isTable(value: TomlValue | undefined): value is TomlTable {
  return typeof value === 'object' && !isArray(value) && !(value instanceof Date);
}

export function startsWith(path: TomlPath, prefix: TomlPath): boolean {
  return prefix.length <= path.length && sharedLength(path, prefix) === prefix.length;
}

export function sharedLength(left: TomlPath, right: TomlPath): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return length;
}

export function childOf(value: TomlValue | undefined, key: string | number): TomlValue | undefined {
  if (typeof key === 'number') return isArray(value) ? value[key] : undefined;
  return isTable(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

export function valueAt(document: TomlValue, path: TomlPath): TomlValue | undefined {
  return path.reduce<TomlValue | undefined>(childOf, document);
}

/** A copy of the document with one value set, or removed if it is undefined. */
export function withValue(
  document: TomlValue | undefined,
  path: TomlPath,
  value: TomlValue | undefined,
): TomlValue | undefined {
  if (path.length === 0) return value;
  const [key, ...rest] = path;
  const child = withValue(childOf(document, key), rest, value);
  if (typeof key === 'number') {
    const items = isArray(document) ? [...document] : [];
    items.splice(key, 1, ...(child === undefined ? [] : [child]));
    return items;
  }
  const entries = new Map(Object.entries(isTable(document) ? document : {}));
  if (child === undefined) entries.delete(key);
  else entries.set(key, child);
  return Object.fromEntries(entries);
}

/** A table or an array of tables exists only through its keys, so an empty one may come and go. */
function isVacant(value: TomlValue | undefined): boolean {
  return value === undefined || (isTable(value) && Object.values(value).every(isVacant));
}

export function sameValue(left: TomlValue | undefined, right: TomlValue | undefined): boolean {
  if (isArray(left) && isArray(right))
    return left.length === right.length && left.every((item, index) => sameValue(item, right[index]));
  if (isTable(left) && isTable(right)) {
    return [...new Set([...Object.keys(left), ...Object.keys(right)])].every((key) =>
      sameValue(childOf(left, key), childOf(right, key)),
    );
  }
  if (left instanceof Date && right instanceof Date) return left.toISOString() === right.toISOString();
  return Object.is(left, right) || (isVacant(left) && isVacant(right));
}

const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

function isControl(character: string): boolean {
  return character < ' ' || character === '\x7f';
}

export type Quote = '"' | "'";

function formatString(text: string, quote: Quote): string {
  const characters = [...text];
  if (quote === "'" && !characters.some((each) => each === "'" || isControl(each))) return `'${text}'`;
  const escape = (each: string): string =>
    ESCAPES[each] ?? (isControl(each) ? `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}` : each);
  return `"${characters.map(escape).join('')}"`;
}

/** A dotted key. Numbers are left out: a header means the latest table of an array. */
export function formatKey(path: TomlPath): string {
  return path
    .flatMap((key) => (typeof key === 'number' ? [] : /^[\w-]+$/.test(key) ? key : formatString(key, '"')))
    .join('.');
}

export function formatValue(value: TomlValue, quote: Quote): string {
  if (typeof value === 'string') return formatString(value, quote);
  if (isArray(value)) return `[${value.map((item) => formatValue(item, quote)).join(', ')}]`;
  if (value instanceof Date) return value.toISOString();
  if (!isTable(value)) return String(value);
  const entries = Object.entries(value).map(
    ([key, item]) => `${formatKey([key])} = ${formatValue(item, quote)}`,
  );
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}
