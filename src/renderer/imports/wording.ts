import type { CauseCode, Step } from '../../../core/inspect/imports/explain';
import type { ImportQuery, UnresolvedEntry } from '../../contract/imports';
import { app } from '../shell/app.svelte';
import type { Timing } from './graph/picture';

export const CAUSE_TITLES: Readonly<Record<CauseCode, string>> = {
  'broken-environment': 'Broken environment',
  'nested-project': 'In a nested project',
  'script-dependency': 'A script’s dependency',
  'stdlib-version': 'Not in this Python version',
  shadowed: 'Hidden by another module',
  'incomplete-stubs': 'Incomplete stubs',
  'compiled-extension': 'Compiled extension',
  'editable-hook': 'Editable install with a hook',
  'wrong-environment': 'In another environment',
  'missing-root': 'Missing root',
  'not-installed': 'Not installed',
  'added-to-path': 'Put on the path by code',
  'in-archive': 'In an archive',
  'excluded-by-marker': 'Kept out by a marker',
  'wrong-version': 'Another version installed',
  generated: 'Generated or local',
  'made-at-run-time': 'Made at run time',
  'outside-environment': 'Outside the environment',
  'wrong-name': 'Wrong name',
  'not-found': 'Not found',
};

export const SEARCH_PATH_KINDS: Readonly<Record<Step['kind'], string>> = {
  extra: 'Extra path',
  'first-party': 'Root',
  stdlib: 'Standard library',
  'site-packages': 'Site-packages',
  editable: 'Editable install',
  ancestor: 'Importer’s folder',
};

export const TIMINGS: Readonly<Record<Timing, string>> = {
  load: 'On load',
  deferred: 'In a function',
  'type-only': 'Types only',
};

/** Enough for `.venv/lib/python3.12/site-packages`. */
const SHOWN_PARTS = 4;

export function nameOfSearchPath({ path, kind }: { path: string; kind: Step['kind'] }): string {
  if (kind === 'stdlib') return 'typeshed';
  if (path === '.') return 'Project folder';
  const parts = app.shortPath(path).split(/(?<=[\\/])/);
  return parts.length > SHOWN_PARTS + 1 ? `…/${parts.slice(-SHOWN_PARTS).join('')}` : parts.join('');
}

/** An import as `imports.explain` takes it. */
export function importText({ module, member }: { module: string; member: string | null }): string {
  return member ? `${module}:${member}` : module;
}

/** Whether an import is one of a problem's. */
export function hasImport({ sites }: UnresolvedEntry, { text, importer }: ImportQuery): boolean {
  return sites.some((site) => importText(site) === text && (importer === null || site.path === importer));
}
