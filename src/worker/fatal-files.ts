import { panicReport } from '../../core/project/check-file';
import type { Project } from '../../core/project/project';
import type { FatalFile, FileVersion } from './messages';

/** The files whose check has killed a thread. Each has a `panic`, and is not tried again until it is edited or the user asks. */
export class FatalFiles {
  readonly #byPath: Map<string, FatalFile>;

  /** `onChecking` is told which file this thread is at, so that whoever sees it die knows which to blame. */
  constructor(
    known: readonly FatalFile[] = [],
    private readonly onChecking: (file: FileVersion | null) => void = () => {},
  ) {
    this.#byPath = new Map(known.map((file) => [file.path, file]));
  }

  add(project: Project, path: string, cause: string): void {
    this.#byPath.set(path, { path, hash: project.source(path).hash, cause });
  }

  /** Checks a file on this thread, unless its report is current. */
  check(project: Project, path: string): void {
    if (project.isCurrent(path)) return;
    this.onChecking({ path, hash: project.source(path).hash });
    project.report(path);
    this.onChecking(null);
  }

  /** Gives each its `panic` again, which any change in the project drops. */
  leaveOutOf(project: Project): void {
    for (const { path, hash, cause } of this.#byPath.values()) {
      if (!project.fileList.files.includes(path) || project.isCurrent(path)) continue;
      if (project.source(path).hash !== hash) this.#byPath.delete(path);
      else project.adopt(path, { report: panicReport(cause), reads: null });
    }
  }

  tryAgain(projects: readonly Project[]): void {
    for (const path of this.#byPath.keys()) for (const project of projects) project.dropReport(path);
    this.#byPath.clear();
  }
}
