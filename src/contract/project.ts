import * as v from 'valibot';
import type { TyEvidence } from '../../core/environment/project-ty';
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
  /** The release of ty that is followed. `origin` can follow "from". */
  readonly ty: {
    readonly version: string;
    readonly isToday: boolean;
    readonly evidence: TyEvidence['by'];
    readonly origin: string;
  };
  /** Doubts about the configuration that do not stop a check. */
  readonly warnings: readonly string[];
}

export const ScopeSchema = v.variant('kind', [
  /** The whole folder under its own settings, as ty sees it. */
  v.object({ kind: v.literal('folder') }),
  /** Each nested project and script under its own. */
  v.object({ kind: v.literal('all') }),
  /** One of them, by its absolute path. */
  v.object({ kind: v.literal('member'), path: PathSchema }),
]);

export type Scope = v.InferOutput<typeof ScopeSchema>;

export interface FolderMember {
  readonly kind: 'project' | 'script';
  readonly path: string;
  readonly name: string;
}

export interface ProjectStatus {
  readonly phase: 'opening' | 'checking' | 'current' | 'cancelled' | 'failed';
  readonly checkedFiles: number;
  readonly totalFiles: number;
  /** How many threads share the running check. */
  readonly threadCount: number;
  /** Why the phase is `failed`, or why there are no files. */
  readonly problem: string | null;
  readonly setup: ProjectSetup | null;
  /** Why saved files are not being noticed, if they are not. */
  readonly watchProblem: string | null;
  /** The baseline file, when the project has one. */
  readonly baseline: string | null;
  /** The results follow unsaved edits of the configuration. */
  readonly previewing: boolean;
  readonly scope: Scope;
}

export const OPENING: ProjectStatus = {
  phase: 'opening',
  checkedFiles: 0,
  totalFiles: 0,
  threadCount: 1,
  problem: null,
  setup: null,
  watchProblem: null,
  baseline: null,
  previewing: false,
  scope: { kind: 'folder' },
};

export const PROJECT_REQUESTS = {
  'project.recheck': takesNothing.returns(),
  'project.pause': takesNothing.returns(),
  /** The folder's own project, then those nested in it, then the scripts. */
  'project.members': takesNothing.returns<FolderMember[]>(),
  'project.setScope': takes(ScopeSchema).returns(),
  /** The absolute path of a file of the project or its search paths. Any other is refused. */
  'project.locate': takes(v.object({ path: PathSchema })).returns<string>(),
};
