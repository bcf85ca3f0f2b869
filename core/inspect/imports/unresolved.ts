/** The unresolved imports that a check found, each with its cause. */
import type { Range } from '../../diagnostics/diagnostic';
import { diagnosticsOf } from '../../diagnostics/report';
import type { Project } from '../../project/project';
import { checkedFiles } from '../settings/rule-overview';
import { type CauseCode, ImportExplainer } from './explain';

export interface UnresolvedModule {
  readonly cause: CauseCode;
  readonly module: string;
  /** The name that a module which does resolve lacks. */
  readonly member: string | null;
  readonly sites: { readonly path: string; readonly range: Range }[];
}

export interface CauseGroup {
  readonly cause: CauseCode;
  readonly count: number;
  readonly modules: readonly UnresolvedModule[];
}

function* failuresIn(project: Project): Generator<UnresolvedModule> {
  const explainer = new ImportExplainer(project.setup);
  for (const path of checkedFiles(project)) {
    // Turning the rule off hides the symptom from a check, but this is the place to look for it.
    const settings = project.setup.configuration.settingsFor(path);
    const found = diagnosticsOf(path, project.report(path), {
      levelOf: (rule) =>
        rule === 'import-not-found' || rule === 'missing-module-member' ? 'error' : 'ignore',
      edition: settings.edition,
      isOn: (key) => settings.isOn(key),
    });
    for (const { import: failed, range } of found) {
      if (!failed || !range) continue;
      const { module, member } = failed;
      yield {
        cause: explainer.explain(module, path, member).cause ?? 'not-found',
        module,
        member,
        sites: [{ path, range }],
      };
    }
  }
}

/** Grouped by cause and then by module, the largest first. Files that are not yet checked are passed over. */
export function unresolvedImports(projects: readonly Project[]): CauseGroup[] {
  const modules = new Map<string, UnresolvedModule>();
  for (const failure of projects.flatMap((project) => [...failuresIn(project)])) {
    const id = `${failure.cause} ${failure.module} ${failure.member}`;
    const known = modules.get(id);
    if (known) known.sites.push(...failure.sites);
    else modules.set(id, failure);
  }
  const all = [...modules.values()].sort((a, b) => b.sites.length - a.sites.length);
  return [...new Set(all.map(({ cause }) => cause))]
    .map((cause) => {
      const own = all.filter((module) => module.cause === cause);
      return { cause, count: own.reduce((sum, { sites }) => sum + sites.length, 0), modules: own };
    })
    .sort((a, b) => b.count - a.count);
}
