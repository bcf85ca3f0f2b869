/** What the main thread asks of the worker, which has the large stack that parsing and checking need. */
import type { TY_OUTPUT_FORMATS } from '../../core/config/schema';
import type { OtherCheckerName } from '../../core/inspect/other-checkers/import-settings';
import type { Assignment } from '../../core/project/pool/protocol';
import type { ProjectRequest } from '../../core/project/setup';

export type OutputFormat = (typeof TY_OUTPUT_FORMATS)[number] | 'json';

export interface CheckJob {
  readonly command: 'check';
  readonly request: ProjectRequest;
  /** Null leaves it to the settings. */
  readonly format: OutputFormat | null;
  readonly exitZero: boolean;
  readonly hasColor: boolean;
  /** Below zero is quiet, above is verbose. */
  readonly verbosity: number;
  readonly showsProgress: boolean;
  readonly allProjects: boolean;
  readonly useCache: boolean;
  readonly workers: number | null;
  readonly watch: boolean;
  readonly fix: boolean;
  readonly addIgnore: boolean;
  readonly updateBaseline: boolean;
  /** A git revision whose diagnostics are left out. */
  readonly since?: string;
  /** Files whose check killed an earlier worker, with the cause. */
  readonly abandoned: Readonly<Record<string, string>>;
  /** Where the main thread puts the trees that it parses ahead. */
  readonly trees?: SharedArrayBuffer;
}

export interface ConfigJob {
  readonly command: 'config';
  readonly request: ProjectRequest;
  /** Null shows the settings. A null value unsets the key. */
  readonly edit: { readonly key: string; readonly value: string | null } | null;
}

export interface ImportJob {
  readonly command: 'import';
  readonly request: ProjectRequest;
  /** Null takes the first that the project has settings for. */
  readonly from: OtherCheckerName | null;
}

export interface ExplainJob {
  readonly command: 'explain';
  readonly request: ProjectRequest;
  readonly rule: string | null;
  readonly format: 'text' | 'json';
}

export interface WhyJob {
  readonly command: 'why';
  readonly request: ProjectRequest;
  readonly module: string;
  readonly importer: string | null;
  readonly json: boolean;
  readonly apply: boolean;
}

export interface DoctorJob {
  readonly command: 'doctor';
  readonly request: ProjectRequest;
  readonly allProjects: boolean;
  readonly json: boolean;
}

export interface GraphJob {
  readonly command: 'graph';
  readonly request: ProjectRequest;
  readonly format: 'json' | 'dot';
}

export type Job = CheckJob | ConfigJob | ImportJob | ExplainJob | WhyJob | DoctorJob | GraphJob;

/** A job, or a share of the files of another worker's check. */
export type WorkerData = { readonly job: Job } | { readonly assignment: Assignment };

export type WorkerMessage =
  | { readonly type: 'assign'; readonly assignment: Assignment }
  | { readonly type: 'out' | 'note'; readonly text: string }
  | { readonly type: 'checking'; readonly path: string | null; readonly done: number; readonly total: number }
  | { readonly type: 'exit'; readonly code: number };
