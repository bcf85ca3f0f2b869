import { discoverEnvironments, type FoundEnvironment } from '../../environment/discovery';
import { type ProjectSetup, trySetup } from '../../project/setup';
import { importedName, type ImportUse } from './import-uses';

function isResolved({ resolver }: ProjectSetup, use: ImportUse): boolean {
  const name = importedName(resolver, use);
  return !name.startsWith('.') && resolver.resolve(name, use.importer) !== null;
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
    const resolved = tried ? uses.filter((use) => isResolved(tried, use)).length : 0;
    return { ...environment, isCurrent: tried === setup, resolved };
  });
  return ranked.sort(
    (a, b) =>
      b.resolved - a.resolved ||
      Number(b.isCurrent) - Number(a.isCurrent) ||
      (b.version ?? 0) - (a.version ?? 0),
  );
}
