/** The projects and PEP 723 scripts inside a folder, each of which has its own settings and environment. */
import { readScriptHeader } from '../config/script-header';
import { parseTomlLeniently, valueAt } from '../config/toml';
import { type FileSystem, readText } from '../files/file-system';
import { isInside } from '../files/paths';
import { FileSelection, filesOf } from './file-selection';
import { type ProjectRequest, type ProjectSetup, trySetup } from './setup';

export interface Member {
  readonly kind: 'project' | 'script';
  /** A project's root, or the script. */
  readonly path: string;
  /** Opens it alone, without the files of other members. */
  readonly request: ProjectRequest;
}

/** A `pyproject.toml` that only configures some other tool does not start a project. */
const PROJECT_TABLES = [['project'], ['build-system'], ['tool', 'ty'], ['tool', 'poetry'], ['tool', 'uv']];

export function isProjectFolder(fs: FileSystem, folder: string): boolean {
  const listing = fs.list(folder);
  if (!listing?.has('pyproject.toml')) return listing?.has('ty.toml') ?? false;
  const table = parseTomlLeniently(readText(fs, fs.paths.join(folder, 'pyproject.toml')));
  return (
    listing.has('ty.toml') || listing.has('.venv') || PROJECT_TABLES.some((keys) => valueAt(table, ...keys))
  );
}

/** The request that opens a project nested in the one that `setup` describes. */
export function nestedRequest({ request, root }: ProjectSetup, folder: string): ProjectRequest {
  const { options, drafts, addedFiles, forceExclude, tyVersion } = request;
  return {
    folder,
    options,
    drafts,
    addedFiles,
    forceExclude,
    tyVersion,
    isMember: true,
    outermost: request.outermost ?? root,
  };
}

/** The project itself, then its nested projects, then the scripts in any of them. */
export function findMembers(setup: ProjectSetup): Member[] {
  const { fs } = setup.machine;
  const folders = new FileSelection(setup).folders();
  const nested = folders.filter((folder) => folder !== setup.root && isProjectFolder(fs, folder)).sort();
  const projects: Member[] = [];
  const scripts: Member[] = [];
  for (const root of [setup.root, ...nested]) {
    const inner = nested.filter((other) => other !== root && isInside(fs.paths, root, other));
    // Of the paths that were asked for, a project takes its own part.
    const paths = setup.request.paths?.flatMap((path) => {
      if (isInside(fs.paths, path, root)) return [root];
      const isOwn = root === setup.root || isInside(fs.paths, root, path);
      return isOwn && !inner.some((other) => isInside(fs.paths, other, path)) ? [path] : [];
    });
    if (paths?.length === 0) continue;
    const base = root === setup.root ? setup.request : nestedRequest(setup, root);
    const request = { ...base, paths, leaveOut: inner };
    const [project, ...own] = withScriptsApart(trySetup(setup.machine, request), root, request);
    if (project.request.paths?.length !== 0) projects.push(project);
    scripts.push(...own);
  }
  return [...projects, ...scripts];
}

/** Whether a plain check takes a file for a script of its own. */
export function isScriptApart({ ty, machine }: ProjectSetup, path: string): boolean {
  return ty.edition.isToday && readScriptHeader(machine.fs, path) !== null;
}

/** What a plain check takes in: the project, and in today's edition each of its scripts on its own. */
export function plainMembers(setup: ProjectSetup): Member[] {
  const { root, request, configuration } = setup;
  if (!configuration.edition.isToday || request.script !== undefined)
    return [{ kind: 'project', path: root, request }];
  return withScriptsApart(setup, root, request).filter((member) => member.request.paths?.length !== 0);
}

/** A project without its scripts, and then each of them. `setup` is null when its settings cannot be used. */
function withScriptsApart(setup: ProjectSetup | null, root: string, request: ProjectRequest): Member[] {
  const scripts = setup
    ? filesOf(setup).files.filter((file) => readScriptHeader(setup.machine.fs, file) !== null)
    : [];
  if (scripts.length === 0) return [{ kind: 'project', path: root, request }];
  const paths = request.paths?.filter((path) => !scripts.includes(path));
  return [
    {
      kind: 'project',
      path: root,
      request: { ...request, paths, leaveOut: [...(request.leaveOut ?? []), ...scripts] },
    },
    ...scripts.map((script): Member => ({
      kind: 'script',
      path: script,
      request: { ...request, script, paths: [script], leaveOut: undefined },
    })),
  ];
}
