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

/** The entries of the deepest folder that holds all the files: the first level at which they differ. */
export function folderBars(byFile: ReadonlyMap<string, Counts>): { parent: string; bars: Bar[] } {
  const parent = commonFolder([...byFile.keys()]);
  const tallies = new Map<string, Counts>();
  for (const [path, counts] of byFile) {
    const slash = path.indexOf('/', parent.length + 1);
    const entry = slash < 0 ? path : path.slice(0, slash + 1);
    const sum = tallies.get(entry) ?? emptyCounts();
    for (const severity of SEVERITIES) sum[severity] += counts[severity];
    tallies.set(entry, sum);
  }
  return { parent, bars: toBars(tallies) };
}
