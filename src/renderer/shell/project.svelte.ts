import type { AppEvent } from '../../contract';
import type { DiagnosticRow, DiagnosticsUpdate } from '../../contract/diagnostics';
import { OPENING, type ProjectStatus } from '../../contract/project';
import { request } from './bridge';

/** The open project's state, as its checker last reported it. */
class Project {
  status: ProjectStatus = $state.raw(OPENING);
  /** Goes up whenever a check ends. Read it in an effect to ask the worker again after each change. */
  revision = $state(0);
  #rowsRevision = $state(0);
  // A reactive map would cost a signal for each file, and its readers always want all of it.
  readonly #rowsByFile = new Map<string, readonly DiagnosticRow[]>();

  /** The diagnostics of each file that has any, by its path from the root. */
  get rowsByFile(): ReadonlyMap<string, readonly DiagnosticRow[]> {
    void this.#rowsRevision;
    return this.#rowsByFile;
  }

  get isBusy(): boolean {
    return this.status.phase === 'opening' || this.status.phase === 'checking';
  }

  recheck(): Promise<void> {
    // After a failure the checker may be gone altogether.
    return request(this.status.phase === 'failed' ? 'project.restart' : 'project.recheck');
  }

  receive(event: AppEvent): void {
    if (event.type === 'project') {
      this.status = OPENING;
      this.#rowsByFile.clear();
      this.#rowsRevision++;
    } else if (event.type === 'status') {
      this.status = event.status;
      if (!this.isBusy) this.revision++;
    } else if (event.type === 'diagnostics') {
      this.#apply(event.update);
    }
  }

  #apply({ files, keepOnly }: DiagnosticsUpdate): void {
    for (const { path, rows } of files) {
      if (rows.length > 0) this.#rowsByFile.set(path, rows);
      else this.#rowsByFile.delete(path);
    }
    if (keepOnly) {
      const kept = new Set(keepOnly);
      for (const path of this.#rowsByFile.keys()) if (!kept.has(path)) this.#rowsByFile.delete(path);
    }
    this.#rowsRevision++;
  }
}

export const project = new Project();
