import * as v from 'valibot';
import { PathSchema, takes, takesNothing } from './request';

export interface ProjectSetup {
  readonly root: string;
  /** The Python environment's folder, or null when none was found. */
  readonly environment: string | null;
  readonly environmentOrigin: string;
  /** It is merely the Python on the `PATH`. */
  readonly isSystemPython: boolean;
  readonly pythonVersion: string;
  readonly pythonVersionOrigin: string;
  /** Doubts about the configuration that do not stop a check. */
  readonly warnings: readonly string[];
}

export interface ProjectStatus {
  readonly phase: 'opening' | 'checking' | 'current' | 'cancelled' | 'failed';
  readonly checkedFiles: number;
  readonly totalFiles: number;
  /** Why the phase is `failed`, or why there are no files. */
  readonly problem: string | null;
  readonly setup: ProjectSetup | null;
  /** Why saved files are not being noticed, if they are not. */
  readonly watchProblem: string | null;
  /** The baseline file, when the project has one. */
  readonly baseline: string | null;
  /** Severities follow unsaved edits of the configuration. */
  readonly previewing: boolean;
}

export const OPENING: ProjectStatus = {
  phase: 'opening',
  checkedFiles: 0,
  totalFiles: 0,
  problem: null,
  setup: null,
  watchProblem: null,
  baseline: null,
  previewing: false,
};

export const PROJECT_REQUESTS = {
  'project.recheck': takesNothing.returns(),
  'project.pause': takesNothing.returns(),
  /** The absolute path of a file of the project or its search paths. Any other is refused. */
  'project.locate': takes(v.object({ path: PathSchema })).returns<string>(),
};
