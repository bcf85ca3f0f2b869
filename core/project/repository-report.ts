/** GitLab and GitHub attach each diagnostic to a file of the repository, by its path from the repository's root. */
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { ShowPath } from '../diagnostics/formats/ci';
import { ancestorsOf, isInside, shownFrom } from '../files/paths';
import { bundledName } from '../modules/standard-library';
import type { FileList } from './file-selection';
import type { ProjectSetup } from './setup';

/**
 * `CI_PROJECT_DIR` is GitLab's checkout, even for a job that runs in a submodule. `GITHUB_WORKSPACE`
 * may be a folder above the checkout, so it counts only where there is no `.git`.
 */
function repositoryRoot({ machine, root }: ProjectSetup, from: string): string {
  const { fs, variables } = machine;
  const named = (folder: string | undefined): string | undefined =>
    folder && fs.realPath(fs.paths.resolve(from, folder));
  const checkoutOf = (path: string): string | undefined =>
    ancestorsOf(fs.paths, path).find((folder) => fs.kindOf(fs.paths.join(folder, '.git')) !== null);
  const candidates = [
    named(variables.CI_PROJECT_DIR),
    checkoutOf(from),
    checkoutOf(root),
    named(variables.GITHUB_WORKSPACE),
  ];
  return candidates.find((folder) => folder && isInside(fs.paths, folder, root)) ?? from;
}

/** The bundled stubs are on no disk, so a place in them becomes a line of text. */
function withoutStubPlaces(diagnostic: Diagnostic): Diagnostic {
  const { related = [], hints = [] } = diagnostic;
  const notes = related.flatMap(({ path, message }) => {
    const stub = bundledName(path);
    return stub === null ? [] : [`${message} (in the standard library's ${stub})`];
  });
  const real = related.filter(({ path }) => bundledName(path) === null);
  return { ...diagnostic, related: real, hints: [...hints, ...notes] };
}

/**
 * Formats a report in which every place is real. Outside a repository, paths start at `from`.
 * GitHub rejects a whole upload for one result without a place, so a diagnostic about the command line
 * is put on the project's settings file, or else on its first source file.
 */
export function repositoryReport(
  format: (diagnostics: readonly Diagnostic[], show: ShowPath) => string,
  diagnostics: readonly Diagnostic[],
  { setup, fileList }: { readonly setup: ProjectSetup; readonly fileList: FileList },
  from: string,
): string {
  const { fs } = setup.machine;
  const settings = setup.configuration.project.file;
  const standIn = fs.kindOf(settings) === 'file' ? settings : (fileList.files.at(0) ?? setup.root);
  const placed = diagnostics
    .map(withoutStubPlaces)
    .map((each) =>
      each.path === null || bundledName(each.path) !== null ? { ...each, path: standIn, range: null } : each,
    );
  const root = repositoryRoot(setup, from);
  return format(placed, (path) => shownFrom(fs.paths, root, path));
}
