import { StepKind } from '../../semantic/flow-graph';
import type { Definition } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import type { Context } from '../context';

/**
 * The one definition in this scope that last wrote to a place or to a part of its path, judging by
 * control flow alone. Null if the paths to the use differ, or none wrote to it.
 */
export function latestWrite({ scope, file }: Context, use: ast.Expression): Definition | null {
  const point = file.index.flowOfUse(use);
  const history = (use.kind === NodeKind.Name ? scope.place(use.name) : scope.memberPlace(use))?.values;
  if (!point || !history) return null;
  // This spares walking back through every test of a place that is written once, or never.
  const last = history.writes.at(-1);
  if (!last) return null;
  if (last.order <= point.order && last.dominates(point))
    return last.step.kind === StepKind.Define ? last.step.definition : null;
  for (let state = history.at(point); state !== history.initial; state = history.before(state)) {
    const { step } = state.node;
    if (step.kind === StepKind.Define) return step.definition;
    const passes =
      step.kind === StepKind.Condition ||
      (step.kind === StepKind.Join && !history.isWrittenWithin(state.node));
    if (!passes) return null;
  }
  return null;
}
