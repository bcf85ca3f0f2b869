import { compareDiagnostics, type Diagnostic } from '../diagnostics/diagnostic';
import { type FileChanges, withChangedFiles } from '../files/changed-files';
import { Project } from './project';
import type { ProjectSetup } from './setup';

/** Waits when others should have a turn. */
export type Pause = () => Promise<void>;

export interface TrialOptions {
  readonly useCache: boolean;
  readonly pause?: Pause;
}

/**
 * Checks a project as it would be with some files changed, and writes nothing. With what the project
 * has saved to its cache, only what the changes reach is checked again.
 */
export async function tryChanges(
  { machine, request }: ProjectSetup,
  changes: FileChanges,
  { useCache, pause }: TrialOptions,
): Promise<{ project: Project; diagnostics: Diagnostic[] }> {
  const fs = withChangedFiles(machine.fs, changes);
  const trial = new Project({ ...machine, fs }, request, { useCache, skipsRulesThatAreOff: true });
  const diagnostics: Diagnostic[] = [];
  for (const path of trial.fileList.files) {
    await pause?.();
    diagnostics.push(...trial.diagnostics(path));
  }
  return { project: trial, diagnostics: diagnostics.sort(compareDiagnostics) };
}
