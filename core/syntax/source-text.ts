/** From a file's bytes to the text that is checked, and back. */
import type { Span } from './ast';
import { decodeText, encodeText, type TextEncoding, UnreadableSource } from './encodings';
import { MAX_FILE_BYTES, MAX_NOTEBOOK_BYTES } from './limits';
import { cellAt, type Notebook, readNotebook, writeNotebook } from './notebook';

export interface SourceText {
  /** Line ends are as saved. Empty when there is a problem. */
  readonly text: string;
  readonly encoding: TextEncoding;
  readonly notebook: Notebook | null;
  /** Why the file cannot be checked, as a sentence. */
  readonly problem: string | null;
}

export interface TextEdit extends Span {
  readonly text: string;
}

export function isNotebookPath(path: string): boolean {
  return path.toLowerCase().endsWith('.ipynb');
}

/** Most of a large notebook is its outputs, so its code has a limit of its own. */
export function sizeLimitFor(path: string): number {
  return isNotebookPath(path) ? MAX_NOTEBOOK_BYTES : MAX_FILE_BYTES;
}

function checkSize(subject: string, size: number, limit: number): void {
  if (size > limit) throw new UnreadableSource(`${subject} is larger than the limit of ${limit >> 20} MiB`);
}

/** A file past the limit need not be read: its `size` is enough. */
export function decodeSource(bytes: Uint8Array, path: string, size = bytes.length): SourceText {
  try {
    checkSize('it', size, sizeLimitFor(path));
    if (!isNotebookPath(path)) return { ...decodeText(bytes), notebook: null, problem: null };
    const { text: json, encoding } = decodeText(bytes);
    const { text, notebook } = readNotebook(json);
    checkSize('its code', text.length, MAX_FILE_BYTES);
    return { text, encoding, notebook, problem: null };
  } catch (error) {
    if (!(error instanceof UnreadableSource)) throw error;
    const problem = `This file cannot be read: ${error.message}.`;
    return { text: '', encoding: { name: 'utf-8', hasBom: false }, notebook: null, problem };
  }
}

function applyEdits(text: string, span: Span, edits: readonly TextEdit[]): string {
  let result = '';
  let position = span.start;
  for (const edit of [...edits].sort((a, b) => a.start - b.start)) {
    if (edit.start < position || edit.end > span.end)
      throw new Error('Edits must not overlap or leave their file or cell.');
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position, span.end);
}

/** The bytes of the file after some edits to its text, in the encoding and the form that it had. */
export function encodeSource(source: SourceText, edits: readonly TextEdit[] = []): Uint8Array {
  const { text, encoding, notebook, problem } = source;
  if (problem !== null) throw new Error(problem);
  if (notebook === null) return encodeText(applyEdits(text, { start: 0, end: text.length }, edits), encoding);
  const sources = new Map<number, string>();
  for (const cell of notebook.cells) {
    const own = edits.filter((edit) => cellAt(notebook, edit.start) === cell);
    if (own.length > 0) sources.set(cell.number, applyEdits(text, cell, own));
  }
  return encodeText(writeNotebook(notebook, sources), encoding);
}
