/** The search paths as people see and rearrange them, with those that were named but are not there. */
import { SetupError } from '../../config/origin';
import { expandPath } from '../../files/paths';
import {
  pthFolders,
  type SearchPath,
  type SearchPathKind,
  variableFolders,
} from '../../modules/search-paths';
import { describeSource, type ProjectSetup, showPath } from '../../project/setup';
import type { Change } from '../settings/change';
import { spelledPath } from '../settings/editor';

export interface ListedSearchPath {
  readonly path: string;
  readonly kind: SearchPathKind;
  /** Words that can follow "from". */
  readonly origin: string;
  readonly exists: boolean;
  readonly actions: readonly SearchPathAction[];
}

export type SearchPathAction = 'earlier' | 'later' | 'remove';

/** A list of the settings that the editor can rewrite. */
interface Siblings {
  readonly values: readonly string[];
  readonly position: number;
  changeTo(values: readonly string[]): Change;
}

function siblingsOf(setup: ProjectSetup, { path, kind, origin }: SearchPath): Siblings | null {
  if (kind !== 'extra' && kind !== 'first-party') return null;
  const { settings, project } = setup.configuration;
  const name = kind === 'extra' ? 'environment.extra-paths' : 'environment.root';
  const key = name.split('.');
  const changeTo = (value: readonly string[]): Change =>
    value.length === 0 ? { kind: 'unset', key } : { kind: 'set', key, value };
  if (origin === 'detected') {
    const roots = setup.searchPaths.filter((each) => each.origin === 'detected').map((each) => each.path);
    return { values: roots.map((root) => spelledPath(setup, root)), position: roots.indexOf(path), changeTo };
  }
  if (typeof origin === 'string' || 'pthFile' in origin || origin.key[0] !== 'environment') return null;
  const values = settings
    .list(name)
    .filter((each) => each.origin.source === origin.source)
    .map(({ value }) => value);
  const position = Number(origin.key.at(-1));
  if (origin.source.kind === 'machine')
    return {
      values,
      position,
      changeTo: (extraPaths) => ({ kind: 'machine', settings: { ...project.machineSettings, extraPaths } }),
    };
  return origin.source.file === project.file ? { values, position, changeTo } : null;
}

/** A missing folder in the project's own settings stops it from loading, so only the others can be found here. */
function missingSearchPaths({ machine, configuration, environment }: ProjectSetup): SearchPath[] {
  const named = configuration.settings
    .list('environment.extra-paths')
    .map(({ value, origin }): SearchPath => {
      return { path: expandPath(machine, origin.source.base, value), kind: 'extra', origin };
    });
  const linked = (environment?.sitePackages ?? []).flatMap((site) => pthFolders(machine.fs, site));
  return [...named, ...variableFolders(machine), ...linked].filter(
    ({ path }) => machine.fs.kindOf(path) === null,
  );
}

/** In search order, and then the missing ones. */
export function listSearchPaths(setup: ProjectSetup): ListedSearchPath[] {
  return [...setup.searchPaths, ...missingSearchPaths(setup)].map((entry, index) => {
    const siblings = siblingsOf(setup, entry);
    const isLoneRoot = entry.origin === 'detected' && siblings?.values.length === 1;
    const possible: Record<SearchPathAction, boolean> = {
      earlier: siblings !== null && siblings.position > 0,
      later: siblings !== null && siblings.position < siblings.values.length - 1,
      remove: siblings !== null && !isLoneRoot,
    };
    return {
      path: showPath(setup, entry.path),
      kind: entry.kind,
      origin: describeSource(setup, entry),
      exists: index < setup.searchPaths.length,
      actions: (['earlier', 'later', 'remove'] as const).filter((action) => possible[action]),
    };
  });
}

/** `shown` is a path of `listSearchPaths`. Throws `SetupError`. */
export function searchPathChange(setup: ProjectSetup, shown: string, action: SearchPathAction): Change {
  const entry = [...setup.searchPaths, ...missingSearchPaths(setup)].find(
    ({ path }) => showPath(setup, path) === shown,
  );
  const siblings = entry && siblingsOf(setup, entry);
  if (!siblings) throw new SetupError(`\`${shown}\` is not a search path that the project's settings name.`);
  const values = [...siblings.values];
  const [moved] = values.splice(siblings.position, 1);
  if (action !== 'remove')
    values.splice(Math.max(0, siblings.position + (action === 'later' ? 1 : -1)), 0, moved);
  return siblings.changeTo(values);
}
