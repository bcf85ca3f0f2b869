/** A Jupyter notebook is checked as one module: its Python cells, each followed by a line break. */
import type { Span } from './ast';
import { UnreadableSource } from './encodings';
import type { LineIndex, Position } from './line-index';

/** The span of one cell in the joined text, without the added line break. */
export interface NotebookCell extends Span {
  /** From 1, counting every cell of the notebook, Markdown ones too. */
  readonly number: number;
}

export interface Notebook {
  readonly json: string;
  readonly cells: readonly NotebookCell[];
}

export interface CellPosition extends Position {
  readonly cell: number;
}

type JsonObject = Record<string, unknown>;

/** Cell magics whose body still runs as Python. */
const PYTHON_CELL_MAGICS = new Set([
  'capture',
  'debug',
  'ipytest',
  'prun',
  'pypy',
  'python',
  'python3',
  'time',
  'timeit',
]);

/** Line magics that IPython also accepts without their `%`, as in `pip install numpy`. */
const AUTOMAGIC =
  /^(?:(?:pip|conda|mamba|cd|ls|pwd|mkdir|matplotlib|load_ext|reload_ext|autoreload|timeit|run|env|whos)[ \t]+(?:[\w~/$"']|\.[./]|-[-a-z])|(?:ls|pwd|whos)\s*$)/;

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function lookUp(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => (isObject(inner) ? inner[key] : undefined), value);
}

/** Python writes `NaN` and `Infinity` into outputs, and Jupyter reads them, although JSON has neither. */
function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    // Strings are matched too, so that the words are left alone inside them.
    const tokens = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|NaN|Infinity/g;
    return JSON.parse(json.replace(tokens, (token) => (token[0] === '"' ? token : '0'.padEnd(token.length))));
  }
}

function parseDocument(json: string): { document: unknown; cells: unknown[] } {
  let document: unknown;
  try {
    document = parseJson(json);
  } catch (error) {
    throw new UnreadableSource(`a notebook must be JSON (${error instanceof Error ? error.message : error})`);
  }
  const cells = lookUp(document, 'cells');
  if (!Array.isArray(cells))
    throw new UnreadableSource('it has no `cells` list, as a notebook of format 4 must');
  return { document, cells };
}

function sourceOf(cell: unknown, number: number): string {
  const source = lookUp(cell, 'source');
  if (typeof source === 'string') return source;
  if (Array.isArray(source) && source.every((line) => typeof line === 'string')) return source.join('');
  throw new UnreadableSource(`the \`source\` of cell ${number} is not text`);
}

function isPython(language: unknown): boolean {
  return typeof language !== 'string' || /^(i?python|$)/i.test(language);
}

function holdsPython(cell: unknown, source: string): boolean {
  if (!isPython(lookUp(cell, 'metadata', 'vscode', 'languageId'))) return false;
  const code = source.replace(/^(?:\s*#.*)*\s*/, '');
  const magic = /^%%(\w*)/.exec(code);
  return magic === null ? !AUTOMAGIC.test(code) : PYTHON_CELL_MAGICS.has(magic[1]);
}

/** Throws `UnreadableSource`. A notebook in another language has no cells. */
export function readNotebook(json: string): { text: string; notebook: Notebook } {
  const cells: NotebookCell[] = [];
  let text = '';
  if (json.trim() === '') return { text, notebook: { json, cells } };
  const { document, cells: written } = parseDocument(json);
  const language =
    lookUp(document, 'metadata', 'language_info', 'name') ??
    lookUp(document, 'metadata', 'kernelspec', 'language');
  written.forEach((cell, index) => {
    if (!isPython(language) || lookUp(cell, 'cell_type') !== 'code') return;
    const source = sourceOf(cell, index + 1);
    if (!holdsPython(cell, source)) return;
    cells.push({ number: index + 1, start: text.length, end: text.length + source.length });
    text += `${source}\n`;
  });
  return { text, notebook: { json, cells } };
}

/** The span of each cell's `source` value in valid JSON, by the cell's number. */
function sourceSpans(json: string): Map<number, Span> {
  const spans = new Map<number, Span>();
  /** The key or the index at which each open container stands. */
  const path: (string | number)[] = [];
  const tokens = /[[\]{},:]|"/g;
  let lastString = '';
  let start = 0;
  for (let match = tokens.exec(json); match !== null; match = tokens.exec(json)) {
    const [token] = match;
    const last = path.length - 1;
    const isInSource = path.length === 3 && path[0] === 'cells' && path[2] === 'source';
    if (isInSource && (token === ',' || token === '}')) {
      spans.set(Number(path[1]) + 1, {
        start: start + json.slice(start).search(/\S/),
        end: json.slice(0, match.index).trimEnd().length,
      });
    }
    if (token === '"') {
      while (json[tokens.lastIndex] !== '"') tokens.lastIndex += json[tokens.lastIndex] === '\\' ? 2 : 1;
      lastString = json.slice(match.index + 1, tokens.lastIndex++);
    } else if (token === ':') {
      path[last] = lastString;
      if (path.length === 3) start = tokens.lastIndex;
    } else if (token === ',') path[last] = typeof path[last] === 'number' ? path[last] + 1 : '';
    else if (token === '[' || token === '{') path.push(token === '[' ? 0 : '');
    else path.pop();
  }
  return spans;
}

/** A source as JSON, laid out as the old one was: one string, or a list of lines. */
function spellLike(old: string, source: string): string {
  if (!old.startsWith('[')) return JSON.stringify(source);
  const lines = (source.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => JSON.stringify(line));
  const lead = /^\[(\s*)/.exec(old)?.[1] ?? '';
  return `[${lead}${lines.join(`,${lead || ' '}`)}${old.slice(old.slice(0, -1).trimEnd().length)}`;
}

/** The notebook's JSON with new sources for some cells, by their number. Nothing else in it changes. */
export function writeNotebook({ json }: Notebook, sources: ReadonlyMap<number, string>): string {
  let written = '';
  let position = 0;
  for (const [number, { start, end }] of sourceSpans(json)) {
    const source = sources.get(number);
    if (source === undefined) continue;
    written += json.slice(position, start) + spellLike(json.slice(start, end), source);
    position = end;
  }
  return written + json.slice(position);
}

export function cellAt({ cells }: Notebook, offset: number): NotebookCell | null {
  return cells.findLast((cell) => cell.start <= offset) ?? null;
}

/** Where an offset of the joined text lies, with the line counted from the top of its cell. */
export function cellPositionOf(notebook: Notebook, lines: LineIndex, offset: number): CellPosition {
  const cell = cellAt(notebook, offset);
  const { line, column } = lines.positionOf(offset);
  return { cell: cell?.number ?? 1, line: line - lines.lineOf(cell?.start ?? 0) + 1, column };
}
