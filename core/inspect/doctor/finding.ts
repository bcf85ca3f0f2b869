import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { FileReport } from '../../diagnostics/report';
import type { FileList } from '../../project/file-selection';
import type { ProjectSetup } from '../../project/setup';
import type { Evidence } from '../imports/causes/evidence';
import type { ExplainedFailure } from '../imports/failures';
import type { Fix } from '../imports/fixes';

// prettier-ignore
export type FindingCode =
  | 'no-environment' | 'broken-environment' | 'wrong-environment' | 'not-synced' | 'python-version' | 'missing-stubs'
  | 'script-environment' | 'missing-root' | 'nested-projects' | 'unmatched-pattern' | 'other-checker' | 'ty-version';

/** Something about the set-up, as opposed to the code, that one action would mend. */
export interface SetupFinding {
  readonly code: FindingCode;
  /** A few words. */
  readonly title: string;
  /** A sentence or two that name the evidence. Text between backticks is code. */
  readonly summary: string;
  /** The best first. */
  readonly fixes: readonly Fix[];
  /** How many diagnostics the first fix would end. */
  readonly diagnostics: number;
}

export interface CheckedProject {
  readonly setup: ProjectSetup;
  readonly fileList: FileList;
  readonly diagnostics: readonly Diagnostic[];
  /** The findings of every rule, where the check kept them. */
  readonly reportOf?: (path: string) => FileReport;
}

/** A checked project with the causes of its failed imports. */
export interface Patient extends CheckedProject {
  readonly evidence: Evidence;
  readonly failures: readonly ExplainedFailure[];
}

const MAX_NAMED = 3;

/** Such as "`a`, `b`, `c` and 4 more". */
export function listed(names: readonly string[]): string {
  const shown = names.length > MAX_NAMED + 1 ? names.slice(0, MAX_NAMED) : names;
  const items = shown.map((name) => `\`${name}\``);
  if (shown.length < names.length) items.push(`${names.length - shown.length} more`);
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}
