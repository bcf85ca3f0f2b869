/**
 * Searches of a whole file for names, such as each `x` in `request.x = ...`. Walking the tree directly would
 * make the reader depend on every body. A scan is one read, which changes only when the names found do.
 */
import type * as ast from '../syntax/ast';
import type { SourceFile } from './model';

/** It may use nothing but the tree. */
type Scan = (root: ast.Module, names: Set<string>) => void;

/** Filled as modules load. */
const SCANS = new Map<string, (file: SourceFile) => ReadonlySet<string>>();

/** `label` names the scan in the cache, so no two may have the same. Null stands for a file that cannot be read. */
export function defineNameScan(label: string, scan: Scan): (file: SourceFile | null) => ReadonlySet<string> {
  const results = new WeakMap<ast.Module, ReadonlySet<string>>();
  const namesIn = (file: SourceFile | null): ReadonlySet<string> => {
    if (file === null) return new Set();
    const { watcher, parsed } = file;
    watcher?.sawScan(label);
    const known = results.get(parsed.root);
    if (known) return known;
    const names = new Set<string>();
    const outerReads = watcher?.reads.open() ?? 0;
    scan(parsed.root, names);
    watcher?.reads.discard(outerReads);
    results.set(parsed.root, names);
    return names;
  };
  SCANS.set(label, namesIn);
  return namesIn;
}

export function findsTheSame(label: string, before: SourceFile, after: SourceFile): boolean {
  const namesIn = SCANS.get(label);
  return (
    namesIn !== undefined && JSON.stringify([...namesIn(before)]) === JSON.stringify([...namesIn(after)])
  );
}
