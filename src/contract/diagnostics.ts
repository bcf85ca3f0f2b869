import * as v from 'valibot';
import { IndexSchema, PathSchema, takes } from './request';

export const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const STANDINGS = ['new', 'known', 'fixed'] as const;
/** How a diagnostic compares with the baseline. Without a baseline, every one is new. */
export type Standing = (typeof STANDINGS)[number];

export const EXPORT_FORMATS = ['json', 'sarif', 'csv', 'markdown'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** A range of a file. A path is from the project's root, with `/`, or else absolute. */
export interface SourcePlace {
  readonly path: string;
  /** Offsets into the file's text. */
  readonly start: number;
  readonly end: number;
  /** From 1, and within the cell in a notebook. The line is 0 for the file as a whole. */
  readonly line: number;
  readonly column: number;
  readonly cell: number | null;
}

export interface DiagnosticRow extends SourcePlace {
  /** Stays the same when the line moves, and from one check to the next. */
  readonly id: number;
  readonly severity: Severity;
  readonly rule: string;
  readonly message: string;
  readonly standing: Standing;
  readonly suppressible: boolean;
  /** The checker, such as mypy, that a comment on its line silences. */
  readonly silencedFor?: string;
}

export interface DiagnosticsUpdate {
  /** Each replaces what was known of its file. */
  readonly files: readonly { readonly path: string; readonly rows: readonly DiagnosticRow[] }[];
  /** At the end of a check: the files that still have diagnostics. */
  readonly keepOnly?: readonly string[];
}

export interface DiagnosticDetail {
  readonly id: number;
  readonly hints: readonly string[];
  readonly related: readonly (SourcePlace & { readonly message: string })[];
  /** For an unresolved import: the module's absolute name, and after a colon the name that it lacks. */
  readonly module: string | null;
  /** A sentence on the setting that gave the diagnostic its severity. */
  readonly severityOrigin: string;
  /** The title of the edit that is certain to mend it. */
  readonly fix: string | null;
}

export interface SourceText {
  readonly path: string;
  readonly text: string;
  /** Where each code cell starts in a notebook's text. */
  readonly cells: readonly { readonly number: number; readonly start: number }[];
  /** A stub that comes with Tyscope, and is no file that an editor could open. */
  readonly bundled: boolean;
}

export interface Suppression {
  readonly suppressed: number;
  /** Why the others were left. */
  readonly refusals: readonly string[];
}

const Ids = v.array(IndexSchema);
const Position = v.object({ path: PathSchema, offset: IndexSchema });

export const DIAGNOSTICS_REQUESTS = {
  'diagnostics.detail': takes(
    v.object({ path: PathSchema, id: IndexSchema }),
  ).returns<DiagnosticDetail | null>(),
  'diagnostics.suppress': takes(Ids).returns<Suppression>(),

  'diagnostics.export': takes(v.object({ format: v.picklist(EXPORT_FORMATS), ids: Ids })).returns<string>(),
  /** These rows beside those that it has, or with null all. */
  'baseline.accept': takes(v.nullable(Ids)).returns<{ path: string; count: number; keptForTy: number }>(),
  'source.read': takes(v.object({ path: PathSchema })).returns<SourceText>(),
  'source.hover': takes(Position).returns<{ start: number; end: number; type: string } | null>(),
  'source.definitions': takes(Position).returns<SourcePlace[]>(),
};
