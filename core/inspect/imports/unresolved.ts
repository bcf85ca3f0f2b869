/** The unresolved imports that a check found, each with its cause. */
import type { Range } from '../../diagnostics/diagnostic';
import { diagnosticsOf } from '../../diagnostics/report';
import type { Project } from '../../project/project';
import { type CauseCode, type Explanation, ImportExplainer } from './explain';

export interface UnresolvedModule {
  /** For the first importer. The others have the same cause. */
  readonly explanation: Explanation;
  readonly sites: readonly { readonly path: string; readonly range: Range }[];
}

export interface CauseGroup {
  readonly cause: CauseCode;
  readonly count: number;
  readonly modules: readonly UnresolvedModule[];
}

/** Grouped by cause and then by module, the largest first. It checks any file that is not current. */
export function unresolvedImports(
  project: Project,
  explainer = new ImportExplainer(project.setup),
): CauseGroup[] {
  const modules = new Map<string, { explanation: Explanation; sites: UnresolvedModule['sites'][number][] }>();
  for (const path of project.fileList.files) {
    // Turning the rule off hides the symptom from a check, but this is the place to look for it.
    const settings = project.setup.configuration.settingsFor(path);
    const found = diagnosticsOf(path, project.report(path), {
      levelOf: (rule) => (rule === 'unresolved-import' ? 'error' : 'ignore'),
      isOn: (key) => settings.isOn(key),
    });
    for (const { import: failed, range } of found) {
      if (!failed || !range) continue;
      const explanation = explainer.explain(failed.module, path, failed.member);
      const id = `${explanation.cause} ${failed.module} ${failed.member}`;
      const module = modules.get(id) ?? { explanation, sites: [] };
      module.sites.push({ path, range });
      modules.set(id, module);
    }
  }
  const all = [...modules.values()].sort((a, b) => b.sites.length - a.sites.length);
  const causeOf = ({ explanation }: UnresolvedModule): CauseCode => explanation.cause ?? 'not-found';
  return [...new Set(all.map(causeOf))]
    .map((cause) => {
      const own = all.filter((module) => causeOf(module) === cause);
      return { cause, count: own.reduce((sum, { sites }) => sum + sites.length, 0), modules: own };
    })
    .sort((a, b) => b.count - a.count);
}
