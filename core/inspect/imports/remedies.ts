/** One fix for many failed imports. */
import { moduleMatcher } from '../../config/patterns';
import { batchOf } from '../../environment/install';
import { Resolver } from '../../modules/resolver';
import type { SearchPath } from '../../modules/search-paths';
import type { Project } from '../../project/project';
import type { ProjectSetup } from '../../project/setup';
import type { Evidence } from './causes/evidence';
import { installFix } from './causes/installs';
import { type ExplainedFailure, type Failure, groupsBy } from './failures';
import { addRoot, allowImport, type Fix, joinEdits } from './fixes';
import { useAt, usesIn } from './import-uses';

export interface Remedy {
  readonly fix: Fix;
  /** The failures that it ends. */
  readonly cured: readonly ExplainedFailure[];
}

/** The one command that installs most of what is missing. */
export function installMost(
  evidence: Evidence,
  purpose: string,
  failures: readonly ExplainedFailure[],
): Remedy | null {
  const [largest] = groupsBy(
    failures,
    ({ needs }) => needs?.dependency && batchOf(evidence.declared().site(), needs.dependency),
  );
  if (largest === undefined) return null;
  const [, cured] = largest;
  const dependencies = new Set(cured.flatMap(({ needs }) => needs?.dependency ?? []));
  return { fix: installFix(evidence, purpose, [...dependencies]), cured };
}

function withRoots(
  { machine, searchPaths, version, root }: ProjectSetup,
  roots: readonly string[],
): Resolver {
  const added = roots.map((path): SearchPath => ({ path, kind: 'first-party', origin: 'detected' }));
  const end = searchPaths.findIndex(({ kind }) => kind === 'stdlib');
  return new Resolver(
    machine.fs,
    [...searchPaths.slice(0, end), ...added, ...searchPaths.slice(end)],
    version.value,
    root,
  );
}

/** Two folders may each have a `utils`. The second is left out, since its importers would get the first one's. */
export function addAllRoots(setup: ProjectSetup, failures: readonly ExplainedFailure[]): Remedy | null {
  const roots: string[] = [];
  const cured: ExplainedFailure[] = [];
  for (const [root, own] of groupsBy(failures, ({ needs }) => needs?.root)) {
    const resolver = withRoots(setup, [...roots, root]);
    const isFoundThere = ({ module, path }: Failure): boolean => {
      const written = module.replace(/^\.+/, '');
      const name = resolver.absoluteName(path, module.length - written.length, written || null);
      return name !== null && resolver.locate(name, path)?.searchPath.path === root;
    };
    if (!own.every(isFoundThere)) continue;
    roots.push(root);
    cured.push(...own);
  }
  if (roots.length === 0) return null;
  const title = roots.length === 2 ? 'Add both roots' : `Add all ${roots.length} roots`;
  return {
    fix: joinEdits(
      title,
      roots.map((root) => addRoot(setup, root)),
    ),
    cured,
  };
}

/** The pattern with which a failure's own fixes would allow it. Those that have a better cure offer none. */
function allowingPattern({ fixes, cause, subject, module, member }: ExplainedFailure): string | undefined {
  if (cause === 'stdlib-version') return member === null ? `${subject}.**` : `${module}.${member}`;
  if (cause === 'not-installed')
    return member === null ? `${module.split('.')[0]}.**` : `${module}.${member}`;
  const changes = fixes.flatMap((fix) => (fix.kind === 'edit' ? fix.changes : []));
  return changes.flatMap((change) =>
    change.kind === 'append' && change.key === 'analysis.allowed-unresolved-imports' ? [change.value] : [],
  )[0];
}

/**
 * Allows the modules that are imported only where `ImportError` is caught. One that an ignore comment hides
 * somewhere is left alone: the comment would become unused, which is a diagnostic too.
 */
export function allowOptional(
  project: Project,
  failures: readonly ExplainedFailure[],
  ignored: readonly Failure[],
): Remedy | null {
  const isOptional = ({ path, range }: Failure): boolean =>
    useAt(usesIn(project, path), range.start)?.isOptional === true;
  const nameOf = ({ module, member }: Failure): string => (member === null ? module : `${module}.${member}`);
  const required = [
    ...new Set([...failures.filter((failure) => !isOptional(failure)), ...ignored].map(nameOf)),
  ];
  const patterns = groupsBy(failures.filter(isOptional), allowingPattern)
    .map(([pattern]) => pattern)
    .filter((pattern) => !required.some(moduleMatcher([pattern])))
    .filter(
      (pattern, _, all) =>
        !moduleMatcher(all.filter((other) => other !== pattern))(pattern.replace(/\.\*\*$/, '')),
    )
    .sort();
  if (patterns.length === 0) return null;
  const allows = moduleMatcher(patterns);
  const fix = { ...joinEdits('', patterns.map(allowImport)), title: 'Allow all optional imports' };
  return { fix, cured: failures.filter((failure) => allows(nameOf(failure))) };
}
