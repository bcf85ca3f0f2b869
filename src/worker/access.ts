/** Which files a path from the page may reach. Every handler that takes a path goes through here. */
import { ancestorsOf, isInside } from '../../core/files/paths';
import { bundledName } from '../../core/modules/standard-library';
import { isPythonFile } from '../../core/project/file-selection';
import type { Project } from '../../core/project/project';
import { outermostRoot, showPath } from '../../core/project/setup';

/** The absolute form of a path that is absolute, or from the project's root. */
export function absolutePath({ setup }: Project, path: string): string {
  return bundledName(path) === null ? setup.machine.fs.paths.resolve(outermostRoot(setup), path) : path;
}

/** The absolute path of source code or configuration of the project or its search paths. */
export function readablePath(project: Project, asked: string): string {
  const path = absolutePath(project, asked);
  // Environments link to Python files elsewhere, but a link must not pass off another kind of file.
  const isDisguised = isPythonFile(path) && !isPythonFile(project.setup.machine.fs.realPath(path));
  if (project.isReadable(path) && !isDisguised) return path;
  throw new Error(`\`${asked}\` is not a source file of this project or its search paths.`);
}

/** Refuses a path that leads out of the project, through links too. The file need not exist. */
export function requireInsideProject({ setup }: Project, path: string): void {
  const { fs } = setup.machine;
  const existing = ancestorsOf(fs.paths, path).find((each) => fs.kindOf(each) !== null) ?? path;
  if (isInside(fs.paths, fs.realPath(outermostRoot(setup)), fs.realPath(existing))) return;
  throw new Error(`\`${showPath(setup, path)}\` lies outside the project, so it was not changed.`);
}
