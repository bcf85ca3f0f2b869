import * as v from 'valibot';
import type { SetupFinding } from '../../core/inspect/doctor';
import type { CauseCode, Explanation } from '../../core/inspect/imports/explain';
import type { Fix } from '../../core/inspect/imports/fixes';
import type { ImportGraph } from '../../core/inspect/imports/graph';
import type { ListedSearchPath } from '../../core/inspect/imports/search-path-list';
import type { SourcePlace } from './diagnostics';
import { PathSchema, takes, takesNothing } from './request';

/** An import to explain. */
export interface ImportQuery {
  /** `a.b`, `a.b:name`, or an import statement. */
  readonly text: string;
  readonly importer: string | null;
}

/** A fix as the app shows it. */
export interface Offer {
  readonly fix: Fix;
  /** Such as "resolves 41 imports", or empty. */
  readonly effect: string;
  /** The settings, saved or not, already say what it would write. */
  readonly isApplied: boolean;
}

/** One problem. `module` and `member` are those of its first site. */
export interface UnresolvedEntry {
  /** The package, root or project that is missing. */
  readonly subject: string;
  readonly module: string;
  readonly member: string | null;
  readonly sites: readonly (SourcePlace & { readonly module: string; readonly member: string | null })[];
}

export interface UnresolvedGroup {
  readonly cause: CauseCode;
  readonly count: number;
  readonly modules: readonly UnresolvedEntry[];
  /** One fix for several of them. */
  readonly remedy: Offer | null;
}

/** Its paths are as they are shown. */
export interface ShownExplanation extends Omit<Explanation, 'fixes'> {
  readonly offers: readonly Offer[];
}

export interface ShownFinding extends Omit<SetupFinding, 'fixes'> {
  readonly offers: readonly Offer[];
}

export interface EnvironmentChoice {
  readonly prefix: string;
  readonly tool: string | null;
  readonly version: string | null;
  readonly fault: string | null;
  readonly isCurrent: boolean;
  readonly resolved: number;
}

export const IMPORTS_REQUESTS = {
  'imports.unresolved': takesNothing.returns<UnresolvedGroup[]>(),
  /** The fix that allows the imports which the code is written to do without. */
  'imports.optional': takesNothing.returns<Offer | null>(),
  /** What is wrong with the set-up. Null while files are still to be checked. */
  'imports.findings': takesNothing.returns<ShownFinding[] | null>(),
  'imports.explain': takes(
    v.object({ text: PathSchema, importer: v.nullable(PathSchema) }),
  ).returns<ShownExplanation>(),
  'imports.graph': takesNothing.returns<ImportGraph>(),
  'imports.searchPaths': takesNothing.returns<ListedSearchPath[]>(),
  'imports.editSearchPath': takes(
    v.object({ path: PathSchema, action: v.picklist(['earlier', 'later', 'remove']) }),
  ).returns(),
  /** For the project, or for one script. `total` is the number of imports that each was tried on. */
  'imports.environments': takes(v.object({ script: v.nullable(PathSchema) })).returns<{
    total: number;
    choices: EnvironmentChoice[];
  }>(),
};
