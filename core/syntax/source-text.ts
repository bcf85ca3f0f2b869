/** From a file's bytes to the text that is checked, and back. */
import type { Span } from './ast';
import { decodeText, encodeText, type TextEncoding, UnreadableSource } from './encodings';
import { MAX_FILE_BYTES } from './limits';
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

function checkSize(size: number): void {
  if (size > MAX_FILE_BYTES)
    throw new UnreadableSource(`it holds more than the limit of ${MAX_FILE_BYTES >> 20} MiB of code`);
}

export function decodeSource(bytes: Uint8Array, path: string): SourceText {
  try {
    if (!isNotebookPath(path)) {
      checkSize(bytes.length);
      return { ...decodeText(bytes), notebook: null, problem: null };
    }
    // Most of a large notebook is its outputs, so only the code counts towards the limit.
    const { text: json, encoding } = decodeText(bytes);
    const { text, notebook } = readNotebook(json);
    checkSize(text.length);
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
