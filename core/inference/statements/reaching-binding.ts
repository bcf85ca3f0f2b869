import type { Definition } from '../../semantic/model';
import { placeKey } from '../../semantic/place-key';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { silent, type Context } from '../context';
import { definitionsOfName } from '../places/names';

/** The one binding in this scope that a use of a place sees; null if it may see several, or none. */
export function reachingBinding(cx: Context, use: ast.Expression): Definition | null {
  const place = placeKey(use);
  if (place === null) return null;
  const definitions = cx.scope.definitionsOf(place);
  if (definitions.length === 1) return definitions[0].owner.end <= use.start ? definitions[0] : null;
  if (use.kind !== NodeKind.Name) return null;
  const reaching = definitionsOfName(silent(cx), use);
  return reaching.length === 1 && reaching[0].scope === cx.scope ? reaching[0] : null;
}
