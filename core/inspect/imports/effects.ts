/** What a fix would do to the list of unresolved imports, found by resolving them all again. */
import { Project } from '../../project/project';
import type { ProjectSetup } from '../../project/setup';
import type { Draft } from '../settings/draft';
import { type Failure, failuresIn } from './failures';
import type { Fix } from './fixes';
import { importedName, type ImportUse, useAt, usesIn } from './import-uses';

/** Counts of diagnostics: `from shop import a, b` has one when `shop` is missing, and two when both names are. */
export interface Effect {
  readonly resolves: number;
  /** Still unresolved, but no longer reported. */
  readonly allows: number;
  readonly breaks: number;
  /** The modules of the imports that break. */
  readonly brokenModules: readonly string[];
  /** Ignore comments that would have nothing left to hide. */
  readonly unusedComments: number;
}

function isAllowed({ configuration }: ProjectSetup, { importer }: ImportUse, name: string): boolean {
  const settings = configuration.settingsFor(importer);
  return settings.allowsUnresolvedImport(name) || settings.replacesImportWithAny(name);
}

/** Equal under two setups only if the import fares the same under both. */
function fateOf(setup: ProjectSetup, use: ImportUse): string {
  const module = importedName(setup.resolver, use);
  if (module.startsWith('.')) return module;
  const fate = (name: string): string =>
    `${setup.resolver.resolve(name, use.importer)?.path} ${isAllowed(setup, use, name)}`;
  return [module, ...use.members.map((member) => `${module}.${member}`)].map(fate).join();
}

/** The names that an import does not find, each with whether that is allowed. */
function missingNames({ setup, checker }: Project, use: ImportUse): { name: string; isAllowed: boolean }[] {
  const module = importedName(setup.resolver, use);
  if (module.startsWith('.')) return [{ name: module, isAllowed: false }];
  if (setup.configuration.settingsFor(use.importer).replacesImportWithAny(module)) return [];
  const names = setup.resolver.resolve(module, use.importer)
    ? use.members
        .filter((member) => !checker.offers(module, member, use.importer))
        .map((member) => `${module}.${member}`)
    : [module];
  return names.map((name) => ({ name, isAllowed: isAllowed(setup, use, name) }));
}

function effectOfSetup(project: Project, setup: ProjectSetup): Effect {
  const after = new Project(project.setup.machine, setup.request);
  const effect = { resolves: 0, allows: 0, breaks: 0, unusedComments: 0 };
  const broken = new Set<string>();
  for (const path of project.fileList.files) {
    const uses = usesIn(project, path);
    const changed = uses.filter((use) => fateOf(project.setup, use) !== fateOf(after.setup, use));
    if (changed.length === 0) continue;
    const { reported, ignored } = failuresIn(project, path);
    for (const use of changed) {
      const countOf = (failures: readonly Failure[]): number =>
        failures.filter(({ range }) => useAt(uses, range.start) === use).length;
      const missing = missingNames(after, use);
      const [before, remaining] = [countOf(reported), missing.filter(({ isAllowed }) => !isAllowed).length];
      if (countOf(ignored) > 0) effect.unusedComments += Number(remaining === 0);
      else if (remaining <= before)
        effect[missing.length > remaining ? 'allows' : 'resolves'] += before - remaining;
      // An import that already fails without a report is in code that never runs.
      else if (before > 0 || missingNames(project, use).every(({ isAllowed }) => isAllowed)) {
        effect.breaks += remaining - before;
        broken.add(importedName(project.setup.resolver, use));
      }
    }
  }
  return { ...effect, brokenModules: [...broken] };
}

/** Null when the fix does nothing to the project as it is opened, or is refused. */
export function effectOfFix(project: Project, draft: Draft, fix: Fix): Effect | null {
  const after =
    fix.kind === 'edit' && fix.script === project.setup.request.script ? draft.tryOut(fix.changes) : null;
  return after && effectOfSetup(project, after);
}

export function countImports(count: number): string {
  return `${count.toLocaleString('en')} import${count === 1 ? '' : 's'}`;
}

/** Such as "resolves 41 imports, but breaks 2 (yaml)". Empty when nothing changes. */
export function describeEffect({ resolves, allows, breaks, brokenModules, unusedComments }: Effect): string {
  const examples = brokenModules.slice(0, 3).join(', ') + (brokenModules.length > 3 ? ', …' : '');
  const gains = [
    resolves > 0 && `resolves ${countImports(resolves)}`,
    allows > 0 && `covers ${countImports(allows)}`,
  ];
  const losses = [
    breaks > 0 && `breaks ${countImports(breaks)} (${examples})`,
    unusedComments > 0 && `leaves ${unusedComments} ignore comment${unusedComments === 1 ? '' : 's'} unused`,
  ];
  return [gains, losses]
    .map((parts) => parts.filter(Boolean).join(' and '))
    .filter(Boolean)
    .join(', but ');
}
