/** Which of today's diagnostics the code at an earlier revision has too. Both are checked with today's settings and environment. */
import { createHash } from 'node:crypto';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { FileChanges } from '../../files/changed-files';
import { isInside } from '../../files/paths';
import { FileSelection, isPythonFile } from '../../project/file-selection';

import { loadSetup, outermostRoot, type ProjectSetup } from '../../project/setup';
import type { Source } from '../../project/source';
import { type TrialOptions, tryChanges } from '../../project/trial';
import { Repository } from './repository';

/** A diagnostic without its position, so that it can be known again after its line has moved. */
export interface Sighting {
  readonly path: string;
  readonly rule: string;
  readonly message: string;
  readonly code: string;
}

export interface Earlier {
  readonly sightings: readonly Sighting[];
  /** Files that were there and are gone, and may have been renamed. */
  readonly gone: ReadonlySet<string>;
}

export interface Sources {
  source(path: string): Source;
}

function gitIdOf(bytes: Uint8Array): string {
  return createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}

function sightingOf(project: Sources, { path, tyRule, message, range }: Diagnostic): Sighting {
  const lines = path !== null && range !== null ? project.source(path).lines : null;
  return {
    path: path ?? '',
    rule: tyRule,
    message,
    code: lines?.lineText(lines.lineOf(range?.start ?? 0)).trim() ?? '',
  };
}

export function sightingsOf(project: Sources, diagnostics: readonly Diagnostic[]): Sighting[] {
  return diagnostics.map((diagnostic) => sightingOf(project, diagnostic));
}

async function changesBack(
  setup: ProjectSetup,
  repository: Repository,
  commit: string,
): Promise<FileChanges> {
  const { fs } = setup.machine;
  const { files, opaque } = await repository.snapshot(commit, outermostRoot(setup));
  const changes = new Map<string, Uint8Array | null>();
  for (const [path, id] of files) {
    if (!isPythonFile(path) && !path.endsWith('.ipynb')) continue;
    if (fs.kindOf(path) !== 'file' || gitIdOf(fs.read(path)) !== id)
      changes.set(path, await repository.read(id));
  }
  // What the project does not check, such as its environment and generated code, is not git's and stays.
  const whole = new FileSelection(loadSetup(setup.machine, { ...setup.request, paths: undefined })).list();
  for (const path of whole.files)
    if (!files.has(path) && !opaque.some((folder) => isInside(fs.paths, folder, path)))
      changes.set(path, null);
  return changes;
}

/** Throws `SetupError`. */
export async function diagnosticsAt(
  setup: ProjectSetup,
  revision: string,
  options: TrialOptions,
): Promise<Earlier> {
  const { fs } = setup.machine;
  const repository = new Repository(fs, outermostRoot(setup));
  const changes = await changesBack(setup, repository, await repository.commitOf(revision));
  // A script that was added since is a project that was not there.
  const { script } = setup.request;
  if (script !== undefined && changes.get(script) === null) return { sightings: [], gone: new Set() };
  const earlier = await tryChanges(setup, changes, options);
  return {
    sightings: sightingsOf(earlier.project, earlier.diagnostics),
    gone: new Set([...changes.keys()].filter((path) => fs.kindOf(path) === null)),
  };
}

/** Each earlier diagnostic answers for one of today's: first for one on the same code, then in a renamed file, then on an edited line. */
export function newSince(
  project: Sources,
  { sightings, gone }: Earlier,
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  const spare = new Set(sightings);
  let fresh = diagnostics.map((diagnostic) => ({ diagnostic, sighting: sightingOf(project, diagnostic) }));
  const match = (
    parts: readonly (keyof Sighting)[],
    counts: (earlier: Sighting) => boolean = () => true,
  ): void => {
    const keyOf = (sighting: Sighting): string => parts.map((part) => sighting[part]).join('\0');
    const byKey = new Map<string, Sighting[]>();
    for (const earlier of [...spare].filter(counts)) {
      const alike = byKey.get(keyOf(earlier)) ?? [];
      byKey.set(keyOf(earlier), alike);
      alike.push(earlier);
    }
    fresh = fresh.filter(({ sighting }) => {
      const earlier = byKey.get(keyOf(sighting))?.pop();
      return !(earlier && spare.delete(earlier));
    });
  };
  match(['path', 'rule', 'message', 'code']);
  match(['rule', 'message', 'code'], ({ path }) => gone.has(path));
  match(['path', 'rule', 'message']);
  // A file that could not be checked is never old news.
  const kept = new Set(fresh.map(({ diagnostic }) => diagnostic));
  return diagnostics.filter((diagnostic) => kept.has(diagnostic) || diagnostic.tyRule === 'panic');
}
