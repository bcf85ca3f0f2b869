/** The metadata block of PEP 723, with which a script names its own Python and dependencies. */
import { parseToml, type Table } from './toml';
import { type FileSystem, readText } from '../files/file-system';
import { MAX_FILE_BYTES } from '../syntax/limits';

export interface ScriptHeader {
  readonly table: Table;
  /** The script with every line but the block's TOML left empty, so that line numbers are the script's. */
  readonly text: string;
  /** Why the block is not TOML, and where in `text`. */
  readonly fault: { readonly fault: string; readonly offset: number } | null;
}

/** Null when the text has no `script` block. A block that is not TOML gives an empty table. */
export function parseScriptHeader(source: string): ScriptHeader | null {
  if (!source.includes('# /// script')) return null;
  const lines = source.split(/\r\n?|\n/);
  const opening = lines.indexOf('# /// script');
  if (opening < 0) return null;
  // The block closes at the last `# ///` of the run of comments, since a TOML string may hold one.
  let closing = -1;
  for (let at = opening + 1; /^#( |$)/.test(lines[at] ?? ''); at++) if (lines[at] === '# ///') closing = at;
  if (closing < 0) return null;
  const body = lines.slice(opening + 1, closing).map((line) => `  ${line.slice(2)}\n`);
  const text = '\n'.repeat(opening + 1) + body.join('');
  const result = parseToml(text);
  return 'table' in result ? { table: result.table, text, fault: null } : { table: {}, text, fault: result };
}

export function readScriptHeader(fs: FileSystem, path: string): ScriptHeader | null {
  if (/\.(pyi|ipynb)$/.test(path) || (fs.stamp(path)?.size ?? 0) > MAX_FILE_BYTES) return null;
  return parseScriptHeader(readText(fs, path) ?? '');
}
