/** Ways to look at the table, and edits of the code that go with them. */
import * as v from 'valibot';
import type { OtherCheckerName, SettingsImport } from '../../core/inspect/other-checkers/import-settings';
import type { Change } from '../../core/inspect/settings/change';
import type { Severity, SourcePlace } from './diagnostics';
import { IndexSchema, PathSchema, takes, takesNothing } from './request';
import type { TextLine } from './rules';

export interface RowCause {
  /** Words that can follow "from". */
  readonly label: string;
  /** The declaration that is to blame. */
  readonly place: SourcePlace | null;
}

/** The row `ids[n]` has the cause `causes[positions[n]]`. Rows without a known cause are left out. */
export interface RowCauses {
  readonly causes: readonly RowCause[];
  readonly ids: Float64Array;
  readonly positions: Uint32Array;
}

export interface EditPreview {
  /** To apply just what was shown. */
  readonly token: number;
  /** How many of the chosen diagnostics the edits are for. */
  readonly count: number;
  readonly fileCount: number;
  /** The diffs of the first files. */
  readonly files: readonly { readonly path: string; readonly lines: readonly TextLine[] }[];
  /** Why the other diagnostics are left. */
  readonly refusals: readonly string[];
  /** The number of diagnostics now, and from a check of the edited code. */
  readonly before: number;
  readonly after: number;
  /** Those that only the edited code has, and the first few of them. */
  readonly addedCount: number;
  readonly added: readonly { readonly place: SourcePlace; readonly message: string }[];
}

export const HIDERS = ['comment', 'override', 'baseline'] as const;

export interface HiddenRow extends SourcePlace {
  readonly by: (typeof HIDERS)[number];
  readonly severity: Severity;
  readonly rule: string;
  readonly message: string;
  /** How to bring it back; null when that takes an edit by hand. */
  readonly removal:
    | { readonly kind: 'comment'; readonly start: number; readonly end: number }
    | { readonly kind: 'settings'; readonly change: Change }
    | { readonly kind: 'baseline'; readonly id: number }
    | null;
}

export interface Coverage {
  readonly files: readonly {
    readonly path: string;
    readonly expressions: number;
    readonly unknown: number;
  }[];
  /** Those behind the most unknown expressions first. */
  readonly causes: readonly (RowCause & { readonly count: number })[];
}

const EditRequestSchema = v.variant('action', [
  v.object({ action: v.picklist(['fix', 'suppress']), ids: v.array(IndexSchema) }),
  v.object({ action: v.literal('unsuppress'), path: PathSchema, start: IndexSchema, end: IndexSchema }),
]);

export type EditRequest = v.InferOutput<typeof EditRequestSchema>;

export const TRIAGE_REQUESTS = {
  'triage.causes': takesNothing.returns<RowCauses>(),
  'triage.branches': takesNothing.returns<string[]>(),
  /** The ids of the rows that the code at a git revision does not have. */
  'triage.since': takes(PathSchema).returns<number[]>(),
  'triage.hidden': takesNothing.returns<HiddenRow[]>(),
  'triage.coverage': takesNothing.returns<Coverage>(),
  'source.unknown': takes(v.object({ path: PathSchema })).returns<{ start: number; end: number }[]>(),
  'baseline.remove': takes(IndexSchema).returns(),
  'edits.preview': takes(EditRequestSchema).returns<EditPreview>(),
  'edits.apply': takes(IndexSchema).returns(),
  /** Takes back the latest edit of the code that has not been undone. */
  'edits.undo': takesNothing.returns(),
  'config.otherCheckers': takesNothing.returns<OtherCheckerName[]>(),
  'config.translate': takes(v.picklist(['mypy', 'pyright'])).returns<SettingsImport>(),
};
