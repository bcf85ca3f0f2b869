import type * as ast from '../../syntax/ast';
import type { Type } from '../../types/model';
import type { Context } from '../context';

export enum ArgumentKind {
  Positional,
  Keyword,
  /** `*value` */
  Starred,
  /** `**value` */
  DoubleStarred,
}

export interface CallArgument {
  readonly kind: ArgumentKind;
  readonly name: string | null;
  /** Where to report it; null for an argument that nobody wrote. */
  readonly node: ast.Expression | ast.Keyword | null;
  /** The type when nothing is expected. */
  readonly type: Type;
  /** Infers it again, silently, against a parameter's type; null when that can change nothing. */
  readonly inferExpecting: ((expected: Type) => Type) | null;
  /** For `**value`, the types of the keys that are known to be there. */
  readonly items?: ReadonlyMap<string, Type>;
  /** There are no keys but `items`. */
  readonly hasOnlyItems?: boolean;
}

export function positional(
  type: Type,
  node: ast.Expression | null = null,
  inferExpecting: CallArgument['inferExpecting'] = null,
): CallArgument {
  return { kind: ArgumentKind.Positional, name: null, node, type, inferExpecting };
}

export interface CallOutcome {
  /** The best guess even when the call fails. */
  readonly returnType: Type;
  readonly failure: 'not-callable' | 'possibly-not-callable' | 'arguments' | null;
  /** For an implicit call: some member of a union, or some path, lacks the method. */
  readonly possiblyMissing: boolean;
  /** The type that the parameter which took this argument wants, once solved; null if unsure. */
  expectedTypeOf(argumentIndex: number): Type | null;
  /** Reports the failure as an explicit call would. */
  report(cx: Context, at: ast.Span): void;
}
