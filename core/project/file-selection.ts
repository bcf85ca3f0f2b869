/** Which files are checked, and for any path the pattern that decided it. */
import { describeOrigin, type Origin, SetupError } from '../config/origin';
import { PathPattern } from '../config/patterns';
import { DEFAULT_EXCLUDES } from '../config/schema';
import { readScriptHeader } from '../config/script-header';
import { ancestorsOf, childOf, isInside } from '../files/paths';
import { IgnoreFiles } from './ignore-files';
import { type ProjectSetup, showPath } from './setup';

/** Far above any real project. It stops a check of a whole disk before memory runs out. */
export const MAX_FILES = 200_000;

export type Reason =
  | { readonly by: 'include' | 'exclude'; readonly pattern: string; readonly origin: Origin }
  | { readonly by: 'default-exclude'; readonly pattern: string }
  | { readonly by: 'ignore-file'; readonly pattern: string; readonly file: string }
  | { readonly by: 'not-included'; readonly origin: Origin }
  | { readonly by: 'default' | 'outside' | 'not-python' | 'script' | 'linked-folder' };

export interface Decision {
  readonly isChecked: boolean;
  /** The path itself, or the folder above it that was left out. */
  readonly path: string;
  readonly reason: Reason;
}

export interface FileList {
  /** Sorted. */
  readonly files: readonly string[];
  /** Named paths that do not exist, and folders that cannot be read. */
  readonly unreadable: readonly string[];
  /** The Python files and the folders that were left out. */
  readonly skipped: readonly Decision[];
}

interface Rule {
  readonly pattern: PathPattern;
  readonly origin: Origin;
}

export function isPythonFile(path: string): boolean {
  return /\.(py[iw]?|ipynb)$/.test(path);
}

export class FileSelection {
  private readonly include: readonly Rule[];
  private readonly exclude: readonly Rule[];
  private readonly includeOrigin: Origin | null;
  private readonly ignoreFiles: IgnoreFiles | null;
  private readonly excludesScripts: boolean;

  constructor(private readonly setup: ProjectSetup) {
    const { settings } = setup.configuration;
    const rules = (key: 'src.include' | 'src.exclude'): Rule[] =>
      settings.list(key).map(({ value, origin }) => {
        return { pattern: new PathPattern(value, origin.source.base, setup.machine.fs.paths), origin };
      });
    this.include = rules('src.include');
    this.exclude = rules('src.exclude');
    this.includeOrigin = settings.originOf('src.include');
    this.ignoreFiles = settings.isOn('src.respect-ignore-files') ? new IgnoreFiles(setup.machine) : null;
    this.excludesScripts = settings.isOn('src.exclude-scripts');
  }

  /** Whether a check of the whole project takes in a path, which need not exist. */
  decide(path: string): Decision {
    const { root, machine } = this.setup;
    const { fs } = machine;
    if (!isInside(fs.paths, root, path)) return { isChecked: false, path, reason: { by: 'outside' } };
    let decision: Decision = { isChecked: true, path, reason: { by: 'default' } };
    for (const level of ancestorsOf(fs.paths, path).reverse()) {
      if (level.length <= root.length) continue;
      const entry = fs.list(fs.paths.dirname(level))?.get(fs.paths.basename(level));
      decision = this.decideEntry(
        level,
        level !== path || entry?.kind === 'directory',
        entry?.isLink ?? false,
      );
      if (!decision.isChecked) break;
    }
    return decision;
  }

  /** A path that the request names is checked even when it is excluded, unless exclusion is forced. */
  list(): FileList {
    const { request, root, machine } = this.setup;
    const { fs } = machine;
    const { project, edition } = this.setup.configuration;
    if (project.scriptFault) return { files: [], unreadable: [], skipped: [] };
    const forced = ['exclude', 'default-exclude', 'not-included', ...(edition.isToday ? ['script'] : [])];
    const files = new Set<string>();
    const leftToOthers = new Set(request.leaveOut);
    const unreadable: string[] = [];
    const skipped: Decision[] = [];
    const folders: string[] = [];
    for (const path of new Set(request.paths?.length ? request.paths : [root])) {
      const kind = fs.kindOf(path);
      const decision = request.forceExclude ? this.decide(path) : null;
      const isExcluded = forced.includes(decision?.reason.by ?? '');
      if (kind !== 'file' && kind !== 'directory') unreadable.push(path);
      else if (decision && isExcluded && !decision.isChecked) skipped.push(decision);
      else if (kind === 'file') files.add(path);
      else folders.push(path);
    }
    // The list grows as it is walked.
    for (const folder of folders) {
      const listing = fs.list(folder);
      if (listing === null) unreadable.push(folder);
      for (const [name, { kind, isLink }] of listing ?? []) {
        const isFolder = kind === 'directory';
        if (kind === 'other' || name === '__pycache__') continue;
        if (!isFolder && !isPythonFile(name) && this.include.length === 0) continue;
        const path = childOf(fs.paths, folder, name);
        if (leftToOthers.has(path)) continue;
        const decision = this.decideEntry(path, isFolder, isLink);
        if (decision.isChecked && isFolder) folders.push(path);
        else if (decision.isChecked) files.add(path);
        else if (isFolder || isPythonFile(name)) skipped.push(decision);
      }
      if (files.size > MAX_FILES)
        throw new SetupError(
          `${root} holds more than ${MAX_FILES} Python files. Narrow the check with \`src.include\`.`,
        );
    }
    return { files: [...files].sort(), unreadable, skipped };
  }

  /** The folders of the project, with those that are left out for one of the given reasons. */
  folders(despite: readonly Reason['by'][] = ['not-included']): string[] {
    const { fs } = this.setup.machine;
    const folders = [this.setup.root];
    for (const folder of folders) {
      for (const [name, { kind, isLink }] of fs.list(folder) ?? []) {
        if (kind !== 'directory' || name === '__pycache__') continue;
        const { isChecked, path, reason } = this.decideEntry(childOf(fs.paths, folder, name), true, isLink);
        if (isChecked || despite.includes(reason.by)) folders.push(path);
      }
    }
    return folders;
  }

  private decideEntry(path: string, isFolder: boolean, isLink: boolean): Decision {
    const { fs } = this.setup.machine;
    const leave = (reason: Reason): Decision => ({ isChecked: false, path, reason });
    const name = fs.paths.basename(path);
    const excluded = this.exclude.findLast(({ pattern }) => pattern.matches(path, isFolder));
    if (excluded && !excluded.pattern.isNegated) return leave(reasonOf('exclude', excluded));
    if (!excluded && isFolder && DEFAULT_EXCLUDES.includes(name))
      return leave({ by: 'default-exclude', pattern: `**/${name}/` });
    const ignored = this.ignoreFiles?.verdict(path, isFolder);
    if (ignored) return leave({ by: 'ignore-file', ...ignored });
    if (isFolder && isLink) return leave({ by: 'linked-folder' });

    const included = this.include.find(({ pattern }) =>
      isFolder ? pattern.mayCoverBelow(path) : pattern.covers(path, false),
    );
    if (this.includeOrigin && !included) return leave({ by: 'not-included', origin: this.includeOrigin });
    if (!isFolder && !isPythonFile(name) && !this.include.some(({ pattern }) => pattern.namesExactly(path)))
      return leave({ by: 'not-python' });
    if (!isFolder && this.excludesScripts && readScriptHeader(fs, path)) return leave({ by: 'script' });
    const rule = excluded ? reasonOf('exclude', excluded) : included && reasonOf('include', included);
    return { isChecked: true, path, reason: rule ?? { by: 'default' } };
  }
}

const fileLists = new WeakMap<ProjectSetup, FileList>();

/** A setup is a snapshot, so its files are listed once. */
export function filesOf(setup: ProjectSetup): FileList {
  let list = fileLists.get(setup);
  if (list === undefined) fileLists.set(setup, (list = new FileSelection(setup).list()));
  return list;
}

function reasonOf(by: 'include' | 'exclude', { pattern, origin }: Rule): Reason {
  return { by, pattern: pattern.text, origin };
}

/** A sentence such as "`docs` is excluded by `docs/` (`src.exclude` in ty.toml, line 3)." */
export function describeDecision(setup: ProjectSetup, { isChecked, path, reason }: Decision): string {
  const show = (shown: string): string => showPath(setup, shown);
  const subject = `\`${show(path)}\``;
  switch (reason.by) {
    case 'include':
    case 'exclude': {
      const verb = reason.by === 'include' ? 'included' : isChecked ? 'brought back' : 'excluded';
      return `${subject} is ${verb} by \`${reason.pattern}\` (${describeOrigin(reason.origin, show)}).`;
    }
    case 'default-exclude':
      return `${subject} is excluded by the default pattern \`${reason.pattern}\`.`;
    case 'ignore-file':
      return `${subject} is ignored by \`${reason.pattern}\` in ${show(reason.file)}.`;
    case 'not-included':
      return `${subject} matches no pattern of ${describeOrigin(reason.origin, show)}.`;
    case 'default':
      return `${subject} is in the project, and nothing excludes it.`;
    case 'outside':
      return `${subject} is outside the project.`;
    case 'not-python':
      return `${subject} is not a \`.py\`, \`.pyi\`, \`.pyw\` or \`.ipynb\` file.`;
    case 'script':
      return `${subject} has a script header, and \`src.exclude-scripts\` is on.`;
    case 'linked-folder':
      return `${subject} is a link to a folder, which is not followed.`;
  }
}

const MAX_CULPRITS = 3;

/** Why there is nothing to check: what left out the Python files that exist, if any do. */
export function describeEmptiness(setup: ProjectSetup, { skipped }: FileList): string {
  const { fs } = setup.machine;
  const holdsPython = (path: string, depth: number): boolean =>
    [...(fs.list(path) ?? [])].some(([name, { kind }]) =>
      kind === 'directory'
        ? depth > 0 && holdsPython(childOf(fs.paths, path, name), depth - 1)
        : isPythonFile(name),
    );
  const seen = new Set<string>();
  // One example for each pattern is enough.
  const isFirstOfItsKind = ({ reason }: Decision): boolean =>
    seen.size < seen.add('pattern' in reason ? reason.pattern : reason.by).size;
  const culprits = skipped
    .filter(({ path }) => isPythonFile(path) || holdsPython(path, 2))
    .filter(isFirstOfItsKind)
    .sort((a, b) => Number(a.reason.by === 'default-exclude') - Number(b.reason.by === 'default-exclude'));
  const where = setup.request.paths?.map((path) => showPath(setup, path)).join(', ') || setup.root;
  const reasons = culprits.slice(0, MAX_CULPRITS).map((decision) => describeDecision(setup, decision));
  return [`No Python files to check were found in ${where}.`, ...reasons].join(' ');
}
