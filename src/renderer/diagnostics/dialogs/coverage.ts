import { groups, sort, sum } from 'd3';
import type { Coverage } from '../../../contract/triage';

export interface Share {
  /** A file's path, or a folder's with a closing slash. */
  readonly path: string;
  readonly expressions: number;
  readonly unknown: number;
}

export function totalOf(path: string, files: readonly Share[]): Share {
  return {
    path,
    expressions: sum(files, (file) => file.expressions),
    unknown: sum(files, (file) => file.unknown),
  };
}

/** Rounded down, so that 100% means all. */
export function knownPercent({ expressions, unknown }: Share): number {
  return expressions === 0 ? 100 : Math.floor((100 * (expressions - unknown)) / expressions);
}

/** The folders and files in a folder, those with the most unknown expressions first. A lone folder is looked into. */
export function sharesIn(files: Coverage['files'], folder: string): { folder: string; shares: Share[] } {
  const inside = files.filter(({ path }) => path.startsWith(folder));
  const parts = groups(inside, ({ path }) =>
    path.slice(0, path.indexOf('/', folder.length) + 1 || undefined),
  );
  if (parts.length === 1 && parts[0][0].endsWith('/')) return sharesIn(files, parts[0][0]);
  return {
    folder,
    shares: sort(
      parts.map(([path, own]) => totalOf(path, own)),
      ({ unknown }) => -unknown,
    ),
  };
}
