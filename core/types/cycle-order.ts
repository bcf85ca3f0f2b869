/**
 * Where a cycle of queries is started. The seed and the widening depend on that, so it must not be the
 * member that some file happened to ask for first. It is the one that is written first:
 *
 *     self.a = (self.b,)    # the cycle starts at `a`, also when `b` is asked for
 *     self.b = (self.a,)
 */
import type { Scope } from '../semantic/model';

/** Where the key of a query is written. */
export interface Anchor {
  readonly scope: Scope;
  readonly offset: number;
  /** These two order queries whose keys are written at one place. */
  readonly name: string;
  readonly tie: number;
  /** An expression starts a cycle only when no definition is part of it. */
  readonly isExpression: boolean;
}

interface Written {
  readonly start: number;
}

/** The shapes of keys that have a place: a definition, a declaration, a node, and what wraps a node. */
interface Key {
  readonly scope?: Scope;
  readonly target?: Written;
  readonly node?: Written;
  readonly start?: unknown;
  readonly name?: unknown;
  readonly place?: unknown;
}

/** Null for a key with no place, such as a type. The scope of a node is the query's `extra`. */
export function anchorOf(key: unknown, extra: unknown, tie: number): Anchor | null {
  if (typeof key !== 'object' || key === null) return null;
  const { scope, target, node, start, name, place }: Key = key;
  const offset = (target ?? node)?.start ?? start;
  if (typeof offset !== 'number') return null;
  const label = place ?? name;
  if (scope) return { scope, offset, name: typeof label === 'string' ? label : '', tie, isExpression: false };
  return isScope(extra) ? { scope: extra, offset, name: '', tie, isExpression: true } : null;
}

function isScope(value: unknown): value is Scope {
  return typeof value === 'object' && value !== null && 'definitionsOf' in value;
}

export function comesBefore(a: Anchor, b: Anchor): boolean {
  if (a.isExpression !== b.isExpression) return b.isExpression;
  if (a.scope.file !== b.scope.file) return a.scope.file.path < b.scope.file.path;
  if (a.offset !== b.offset) return a.offset < b.offset;
  return a.name === b.name ? a.tie < b.tie : a.name < b.name;
}
