/** The place that is being narrowed, and how to find it in a test. */
import type { Scope } from '../../semantic/model';
import { placeKey } from '../../semantic/place-key';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import type { Type } from '../../types/model';
import { unalias } from '../../types/views';
import { typeOfExpression } from '../expressions';
import type { Program } from '../program';

/** Where a test is written. */
export interface Site {
  readonly db: Program;
  readonly scope: Scope;
}

export interface Subject extends Site {
  readonly place: string;
}

/** After `x := f(x)`, what the value says of the old `x` says nothing of the new one. */
export function isRebound({ target }: ast.Named, place: string): boolean {
  return place.startsWith(target.name) && /^$|^[.[]/.test(place.slice(target.name.length));
}

/** A walrus names its target, and also the place that its value names. */
export function namesPlace(node: ast.Expression, place: string): boolean {
  if (node.kind === NodeKind.Name) return node.name === place;
  if (node.kind !== NodeKind.Named) return placeKey(node) === place;
  return node.target.name === place || (!isRebound(node, place) && namesPlace(node.value, place));
}

/** The expression inside any walruses that leave the place alone. */
export function withoutWalrus(node: ast.Expression, place: string): ast.Expression {
  return node.kind === NodeKind.Named && !isRebound(node, place) ? withoutWalrus(node.value, place) : node;
}

export function operandType({ db, scope }: Site, node: ast.Expression): Type {
  return unalias(db, typeOfExpression(db, scope, node));
}

/** Whether a subclass of a builtin must be expected to redefine `==`. */
export function hasStrictEquality({ db, scope }: Site): boolean {
  const analysis = db.host.analysisFor(scope.file.path);
  return analysis.flag('strict-equality-semantics');
}
