/** What other settings would do to a project's imports, found by resolving them all again. */
import { discoverEnvironments, type FoundEnvironment } from '../../environment/discovery';
import { type ProjectSetup, trySetup } from '../../project/setup';
import type { Draft } from '../settings/draft';
import type { Fix } from './fixes';
import { importedName, type ImportUse } from './import-uses';

/** Counts of import statements. */
export interface Effect {
  readonly resolves: number;
  /** Still unresolved, but no longer reported. */
  readonly allows: number;
  readonly breaks: number;
  /** The modules of the imports that break. */
  readonly brokenModules: readonly string[];
}

type Standing = 'resolved' | 'allowed' | 'unresolved';

function standingOf({ resolver, configuration }: ProjectSetup, use: ImportUse): Standing {
  const name = importedName(resolver, use);
  if (name.startsWith('.')) return 'unresolved';
  if (resolver.resolve(name, use.importer)) return 'resolved';
  const settings = configuration.settingsFor(use.importer);
  return settings.allowsUnresolvedImport(name) || settings.replacesImportWithAny(name)
    ? 'allowed'
    : 'unresolved';
}

function effectOfSetup(before: ProjectSetup, after: ProjectSetup, uses: readonly ImportUse[]): Effect {
  const changes = uses.map((use) => ({ use, from: standingOf(before, use), to: standingOf(after, use) }));
  const cured = changes.filter(({ from }) => from === 'unresolved');
  const broken = changes.filter(({ from, to }) => from !== 'unresolved' && to === 'unresolved');
  return {
    resolves: cured.filter(({ to }) => to === 'resolved').length,
    allows: cured.filter(({ to }) => to === 'allowed').length,
    breaks: broken.length,
    brokenModules: [...new Set(broken.map(({ use }) => importedName(before.resolver, use)))],
  };
}

/** Null when the fix does nothing to the project as it is opened, or is refused. */
export function effectOfFix(
  setup: ProjectSetup,
  draft: Draft,
  fix: Fix,
  uses: readonly ImportUse[],
): Effect | null {
  const after = fix.kind === 'edit' && fix.script === setup.request.script ? draft.tryOut(fix.changes) : null;
  return after && effectOfSetup(setup, after, uses);
}

/** Such as "resolves 41 imports, but breaks 2 (yaml)". Empty when nothing changes. */
export function describeEffect({ resolves, allows, breaks, brokenModules }: Effect): string {
  const imports = (count: number): string => `${count} import${count === 1 ? '' : 's'}`;
  const gains = [resolves > 0 && `resolves ${imports(resolves)}`, allows > 0 && `covers ${imports(allows)}`]
    .filter(Boolean)
    .join(' and ');
  const examples = brokenModules.slice(0, 3).join(', ') + (brokenModules.length > 3 ? ', …' : '');
  return [gains, breaks > 0 && `breaks ${imports(breaks)} (${examples})`].filter(Boolean).join(', but ');
}

export interface RankedEnvironment extends Omit<FoundEnvironment, 'tool'> {
  /** Null for the one in use, when it is in none of the usual places. */
  readonly tool: FoundEnvironment['tool'] | null;
  readonly isCurrent: boolean;
  /** How many of the project's imports resolve with it. */
  readonly resolved: number;
}

/** The one in use and all that were found, the one that resolves most first. */
export function rankEnvironments(setup: ProjectSetup, uses: readonly ImportUse[]): RankedEnvironment[] {
  const { machine, request, environment: current } = setup;
  const isCurrent = (prefix: string): boolean =>
    current !== null && machine.fs.realPath(prefix) === machine.fs.realPath(current.prefix);
  const found: Omit<RankedEnvironment, 'isCurrent' | 'resolved'>[] = discoverEnvironments(
    machine,
    setup.configuration,
  );
  if (current && !found.some(({ prefix }) => isCurrent(prefix))) {
    const { prefix, isVirtual, version, sitePackages, fault } = current;
    found.unshift({ prefix, isVirtual, version, sitePackages, fault, tool: null, isRelated: true });
  }
  const ranked = found.map((environment) => {
    const options = [...(request.options ?? []), { environment: { python: environment.prefix } }];
    const tried = isCurrent(environment.prefix) ? setup : trySetup(machine, { ...request, options });
    const resolved = tried ? uses.filter((use) => standingOf(tried, use) === 'resolved').length : 0;
    return { ...environment, isCurrent: tried === setup, resolved };
  });
  return ranked.sort(
    (a, b) =>
      b.resolved - a.resolved ||
      Number(b.isCurrent) - Number(a.isCurrent) ||
      (b.version ?? 0) - (a.version ?? 0),
  );
}
