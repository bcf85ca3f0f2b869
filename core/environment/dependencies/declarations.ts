/** Everything that a project's tool can install: what the project names, and what that brings in. */
import { textAt, textsAt, valueAt } from '../../config/toml';
import type { FileSystem } from '../../files/file-system';
import { normalizeName } from '../distributions';
import { uvWorkspaceOf } from '../uv-workspace';
import { declaredIn, type Dependency, type Part } from './dependency';
import { itemsAt, type LockFile, readLockFile } from './lock-files';
import { type Manifest, readManifest } from './manifest';
import { keepsOut, type MarkerEnvironment } from './markers';
import { requirementOf } from './requirement';
import type { Listed } from './tool-tables';

export type ProjectTool = 'uv' | 'poetry' | 'pdm' | 'pip';

/** A project alone, or all the members of a uv workspace. */
export interface Declarations {
  readonly root: string;
  /** The root's first. */
  readonly manifests: readonly Manifest[];
  readonly lock: LockFile | null;
  /** What installs the dependencies in its `pyproject.toml`. */
  readonly tool: ProjectTool;
}

export function readDeclarations(fs: FileSystem, project: string): Declarations {
  const { root, members } = uvWorkspaceOf(fs, project) ?? { root: project, members: [project] };
  const manifests = members.map((folder) => readManifest(fs, folder));
  const has = (name: string): boolean => fs.list(root)?.has(name) ?? false;
  const tools = ['uv', 'poetry', 'pdm'] as const;
  // `[tool.pdm.build]` and `[tool.pdm.version]` are for the build backend, which any installer can use.
  const hasSettings = (name: string): boolean =>
    valueAt(manifests[0].pyproject, 'tool', ...(name === 'pdm' ? [name, 'dev-dependencies'] : [name])) !==
    undefined;
  const tool =
    tools.find((name) => has(`${name}.lock`)) ??
    tools.find((name) => has(`${name}.toml`) || hasSettings(name));
  return { root, manifests, lock: readLockFile(fs, root), tool: tool ?? 'pip' };
}

/** Whether a plain `uv sync`, `poetry install` or `pdm install` takes in a part. */
export function isDefaultPart({ tool, manifests }: Declarations, part: Part | null): boolean {
  if (part?.kind !== 'group') return part === null;
  const settings = valueAt(manifests[0].pyproject, 'tool', tool);
  if (tool === 'poetry') return valueAt(settings, 'group', part.name, 'optional') !== true;
  if (tool !== 'uv') return tool === 'pdm';
  const named = valueAt(settings, 'default-groups') ?? ['dev'];
  return named === 'all' || textsAt(named).includes(part.name);
}

/** Where extras conflict, uv's lock has markers such as `extra == 'group-4-pond-dev'`: 4 is the length of `pond`. */
function partInMarker(name: string): Part | null {
  const [, kind, length, rest] = /^(extra|group)-(\d+)-(.*)$/.exec(name) ?? [];
  return kind === 'extra' || kind === 'group' ? { kind, name: rest.slice(Number(length) + 1) } : null;
}

/** Each distribution's needs. A member's own files are newer than the lock. */
function graphOf({ manifests, lock }: Declarations): Map<string, Listed[]> {
  const graph = new Map<string, Listed[]>();
  const add = (name: string, listed: Listed): void =>
    void graph.set(name, [...(graph.get(name) ?? []), listed]);
  for (const { name, dependencies } of manifests)
    for (const own of dependencies)
      if (name !== null && own.installer === 'package') add(name, [[own], own.part]);
  for (const { name, needs } of lock?.packages ?? []) for (const listed of needs) add(name, listed);
  return graph;
}

/** The lock also knows what a member needs when its own files compute that. */
function directDependencies({ lock }: Declarations, { name, folder, dependencies }: Manifest): Dependency[] {
  if (lock === null) return [...dependencies];
  const isNew = (locked: Dependency): boolean =>
    !dependencies.some((own) => own.installer === 'package' && own.name === locked.name);
  const locked = lock.packages
    .filter((entry) => entry.name === name)
    .flatMap(({ needs }) => needs.flatMap(([list, part]) => declaredIn({ ...lock, folder }, list, part)));
  return [...dependencies, ...locked.filter(isNew)];
}

/**
 * The direct dependencies of every member, then for each part of each member what those bring in.
 * The way through a marker that fails is not followed, but the requirement that has the marker is listed.
 */
export function allDependencies(declarations: Declarations, environment: MarkerEnvironment): Dependency[] {
  const graph = graphOf(declarations);
  const direct = declarations.manifests.flatMap((manifest) => directDependencies(declarations, manifest));
  const brought: Dependency[] = [];
  const visited = new Set<string>();
  const verdicts = new Map<string, boolean>();
  for (const start of direct) {
    if (start.installer !== 'package' || keepsOut(start.marker, environment)) continue;
    const { file, folder, installer, part } = start;
    const origin = `${folder} ${part?.kind} ${part?.name}`;
    const hasExtra = (name: string): boolean => {
      const asked = partInMarker(name);
      return (
        !asked ||
        isDefaultPart(declarations, asked) ||
        (asked.kind === part?.kind && asked.name === part.name)
      );
    };
    const isKeptOut = (marker: string | null): boolean => {
      const id = marker?.includes('extra') ? `${origin} ${marker}` : (marker ?? '');
      if (!verdicts.has(id)) verdicts.set(id, keepsOut(marker, { ...environment, hasExtra }));
      return verdicts.get(id) === true;
    };
    const pending = [start];
    for (const { name, extras } of pending) {
      for (const extra of [null, ...extras]) {
        if (visited.size === visited.add(`${origin} ${name} ${extra}`).size) continue;
        for (const [requirements, own] of graph.get(name) ?? []) {
          if (own === null ? extra !== null : own.kind !== 'extra' || normalizeName(own.name) !== extra)
            continue;
          for (const requirement of requirements) {
            const isOut = isKeptOut(requirement.marker);
            const marker = isOut ? withoutConflicts(requirement.marker) : null;
            const dependency = { ...requirement, marker, file, folder, installer, part, through: start.name };
            if (!isOut || marker !== null) brought.push(dependency);
            if (!isOut) pending.push(dependency);
          }
        }
      }
    }
  }
  return [
    ...direct,
    ...brought,
    ...packagedMembers(declarations),
    ...onlyLocked(declarations, [...direct, ...brought]),
  ];
}

/** uv joins the conditions on conflicting extras to a marker with `or`. Null when nothing else is left. */
function withoutConflicts(marker: string | null): string | null {
  const clauses = marker?.split(/ or (?![^(]*\))/).filter((clause) => !clause.includes('extra ')) ?? [];
  return clauses.join(' or ') || null;
}

/** uv installs a member that has a build system, whether or not another needs it. */
function packagedMembers({ manifests: [top, ...members] }: Declarations): Dependency[] {
  return members.flatMap(({ name, folder, pyproject }) => {
    if (name === null || valueAt(pyproject, 'build-system') === undefined) return [];
    return declaredIn({ file: top.file, folder, installer: 'package' }, [
      requirementOf(name, { isDirect: true }),
    ]);
  });
}

/** The sets of parts that uv refuses to install together. */
export function conflictsOf({ manifests }: Declarations): Part[][] {
  const sets = manifests.flatMap(({ pyproject }) => itemsAt(pyproject, 'tool', 'uv', 'conflicts'));
  return sets.map((set) =>
    itemsAt(set).flatMap((item) =>
      (['extra', 'group'] as const).flatMap((kind) => {
        const name = textAt(item, kind);
        return name === null ? [] : [{ kind, name }];
      }),
    ),
  );
}

/** Packages that a lock names without saying what needs them. */
function onlyLocked({ lock, root, manifests }: Declarations, known: readonly Dependency[]): Dependency[] {
  if (lock === null) return [];
  const needed = lock.packages.flatMap(({ needs }) => needs.flatMap(([list]) => list));
  const names = new Set([...known, ...needed, ...manifests].map(({ name }) => name));
  return lock.packages
    .filter(({ name }) => !names.has(name))
    .flatMap(({ name, marker, group }) => {
      const part: Part | null = group === undefined ? null : { kind: 'group', name: group };
      return declaredIn({ ...lock, folder: root }, [requirementOf(name, { marker })], part);
    });
}
