import { nearestName } from '../config/nearest-name';
import { report, type Context } from '../inference/context';
import type * as ast from '../syntax/ast';

/** Reports a name that a library would refuse when the call runs, and offers the nearest one that it takes. */
export function reportUnknownName(
  cx: Context,
  at: ast.Span,
  message: string,
  name: string,
  known: Iterable<string>,
): void {
  const nearest = nearestName(name, known);
  report(cx, 'unknown-argument', at, message, nearest ? { hints: [`Did you mean \`${nearest}\`?`] } : {});
}
