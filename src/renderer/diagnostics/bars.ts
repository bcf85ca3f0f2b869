import { SEVERITIES, type Severity } from '../../contract/diagnostics';
import { splitPath } from '../components/format';

export type Counts = Record<Severity, number>;

export interface Bar {
  /** A rule, or a path; a folder's ends in a slash. */
  readonly name: string;
  readonly counts: Counts;
  readonly total: number;
}

export function emptyCounts(): Counts {
  return { error: 0, warning: 0, info: 0 };
}

/** The longest first. */
export function toBars(tallies: ReadonlyMap<string, Counts>): Bar[] {
  return [...tallies]
    .map(([name, counts]) => ({ name, counts, total: counts.error + counts.warning + counts.info }))
    .sort((a, b) => b.total - a.total || (a.name < b.name ? -1 : 1));
}

function commonFolder(paths: readonly string[]): string {
  let folder = splitPath(paths.at(0) ?? '').folder;
  for (const path of paths) {
    while (folder !== '' && !path.startsWith(`${folder}/`)) folder = splitPath(folder).folder;
  }
  return folder;
}

/**
 * The entries of the deepest folder that holds all the files: the first level at which they differ.
 * An entry is followed down for as long as it does not branch, so `src/` shows as `src/flask/`.
 */
export function folderBars(byFile: ReadonlyMap<string, Counts>): { parent: string; bars: Bar[] } {
  const parent = commonFolder([...byFile.keys()]);
  const entries = new Map<string, { paths: string[]; sum: Counts }>();
  for (const [path, counts] of byFile) {
    const slash = path.indexOf('/', parent.length + 1);
    const name = slash < 0 ? path : path.slice(0, slash);
    const entry = entries.get(name) ?? { paths: [], sum: emptyCounts() };
    entry.paths.push(path);
    for (const severity of SEVERITIES) entry.sum[severity] += counts[severity];
    entries.set(name, entry);
  }
  const named = [...entries].map(
    ([name, { paths, sum }]) => [byFile.has(name) ? name : `${commonFolder(paths)}/`, sum] as const,
  );
  return { parent, bars: toBars(new Map(named)) };
}
