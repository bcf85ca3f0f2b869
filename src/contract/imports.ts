import * as v from 'valibot';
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

export interface UnresolvedEntry {
  readonly module: string;
  readonly member: string | null;
  readonly sites: readonly SourcePlace[];
}

export interface UnresolvedGroup {
  readonly cause: CauseCode;
  readonly count: number;
  readonly modules: readonly UnresolvedEntry[];
}

/** Its paths are as they are shown. */
export interface ShownExplanation extends Omit<Explanation, 'fixes'> {
  /** `effect` is such as "resolves 41 imports", or empty. */
  readonly offers: readonly { readonly fix: Fix; readonly effect: string }[];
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
