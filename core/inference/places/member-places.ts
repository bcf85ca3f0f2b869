/** Reads attributes and subscripts, as narrowed by assignments and tests. */
import type { FlowNode } from '../../semantic/flow-graph';
import type { PlaceState } from '../../semantic/history';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import type { Type } from '../../types/model';
import type { Context } from '../context';
import { flowTypeOf, Paths } from './flow-types';
import { runsLater } from './name-routes';

/** An attribute or subscript that is read: what was assigned to it, or else `load()`, narrowed. */
export function inferMemberPlace(
  cx: Context,
  node: ast.Attribute | ast.Subscript,
  load: (assigned: boolean) => Type,
): Type {
  const { db } = cx;
  const { index } = cx.file;
  if (cx.deferred || (node.kind === NodeKind.Attribute && !index.tracksAttribute(node.attribute.name)))
    return load(false);

  const states: PlaceState[] = [];
  let point: FlowNode | null = index.flowOfUse(node);
  for (; point && !point.isDead; point = runsLater(point.scope) ? null : point.scope.entry) {
    const state = point.scope.memberPlace(node)?.values.at(point);
    if (!state) continue;
    states.push(state);
    const { paths } = flowTypeOf(db, state);
    if (paths & Paths.Cleared || !(paths & Paths.Untouched)) break;
  }
  if (states.length === 0) return load(false);
  return states.reduceRight((type, state) => flowTypeOf(db, state, type).type, load(false));
}
