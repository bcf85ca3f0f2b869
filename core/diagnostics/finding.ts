import type { RuleName } from './registry';
import type { Span } from '../syntax/ast';

/** A range of a file, in UTF-16 offsets of its decoded text. */
export interface Location {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

export interface RelatedPlace extends Location {
  readonly message: string;
}

/**
 * Findings that no setting or comment can turn off. `keeps-comments` is never shown. It marks code in which
 * ty may find what we do not show, so that an ignore comment there is not unused.
 */
export type FixedFindingName = 'invalid-syntax' | 'revealed-type' | 'keeps-comments';

export type FindingName = RuleName | FixedFindingName;

/** Where a finding is. It should be ty's range, since baselines hold its columns and comments go by its lines. */
export interface Extent {
  readonly start: number;
  readonly end: number;
  /** The range starts at the first of this text after `start`: a tree has no place for parentheses. */
  readonly startsAt?: string;
  /** The range starts at the last of this text before `start`, such as the `@` of a decorator. */
  readonly startsBackAt?: string;
  /** The range goes on to the `)` that closes the list of parameters or bases in which `end` lies. */
  readonly closesList?: boolean;
  /** Where Tyscope first had it, before it took ty's range. Baselines from then still hold those columns. */
  readonly formerly?: Span;
}

/** An edit that the evidence points to: another word in a range of the same file, or an import statement to add. */
export type Suggestion =
  | { readonly kind: 'spelling'; readonly start: number; readonly end: number; readonly text: string }
  | { readonly kind: 'import'; readonly statement: string };

export function hintFor(suggestion: Suggestion): string {
  return suggestion.kind === 'spelling'
    ? `Did you mean \`${suggestion.text}\`?`
    : `Add \`${suggestion.statement}\`.`;
}

/** What the checker found in a file, before severities, overrides and suppressions apply. */
export interface Finding extends Extent {
  readonly rule: FindingName;
  readonly message: string;
  /** Where the edition lacks `rule`, the finding counts as this one, and not as the one that `rule` was split from. */
  readonly earlierRule?: RuleName;
  /** ty does not make this finding, and would call a `ty: ignore` comment for it unused. */
  readonly isBeyondTy?: true;
  /** Further sentences: a reason or a remedy. */
  readonly hints?: readonly string[];
  /** It is also the first of the hints. */
  readonly suggestion?: Suggestion;
  readonly related?: readonly RelatedPlace[];
  /** For `import-not-found`: the absolute module name, and the member if the module was found. */
  readonly import?: { readonly module: string; readonly member: string | null };
}
