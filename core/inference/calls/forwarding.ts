/** Checks the arguments that `*args: P.args, **kwargs: P.kwargs` take against what `P` was solved to. */
import { knownInstance, strType } from '../../types/known';
import { ParameterKind } from '../../syntax/ast';
import type { Type } from '../../types/model';
import { isVariadic, parameterListsOf } from '../../types/signatures';
import { substitute, unknownArgumentFor } from '../../types/substitution';
import { tupleType } from '../../types/tuples';
import type { Program } from '../program';
import { ArgumentKind, type CallArgument } from './arguments';
import { NO_ARGUMENT, type ArgumentFault, type Binding, type Match } from './evaluation';
import { isComponent, type Matching } from './matching';
import { chooseOverload } from './overloads';

/** The part of an argument that a match stands for, as an argument of its own. */
function argumentFor(db: Program, args: readonly CallArgument[], match: Match): CallArgument {
  const { part, key, parameter } = match;
  if (!part) return args[match.argument];
  const made = (kind: ArgumentKind, type: Type): CallArgument => ({
    kind,
    name: key,
    node: null,
    type,
    inferExpecting: null,
  });
  if (key !== null) return made(ArgumentKind.Keyword, part);
  if (parameter.kind === ParameterKind.KeywordVariadic) {
    const mapping = isComponent(part, 'kwargs')
      ? part
      : knownInstance(db, 'builtins.dict', [strType(db), part]);
    return { ...made(ArgumentKind.DoubleStarred, mapping), items: args[match.argument].items };
  }
  if (!match.repeats) return made(ArgumentKind.Positional, part);
  return made(ArgumentKind.Starred, isComponent(part, 'args') ? part : tupleType(db, [], part));
}

/** The keys that an open TypedDict may have besides its own are not passed on. */
function isForwarded({ parameter, part, key, repeats }: Match): boolean {
  if (parameter.kind === ParameterKind.KeywordVariadic) return !part || key !== null || repeats;
  return isVariadic(parameter);
}

export function forwardArguments(
  db: Program,
  outer: Binding,
  matching: Matching,
  args: readonly CallArgument[],
  target: Type,
): Binding {
  const taken = matching.matches.filter(isForwarded);
  const forwarded = taken.map((match) => argumentFor(db, args, match));
  const overloads = parameterListsOf(db, target).map((signature) => ({ signature, receiver: null }));
  const inner = chooseOverload(db, { subject: target, overloads }, forwarded, null);
  const original = (argument: number): number => taken[argument]?.argument ?? NO_ARGUMENT;
  const faults = inner.faults.flatMap((each): ArgumentFault[] => {
    if (each.kind === 'argument')
      return [
        each.fault.kind === 'missing'
          ? each.fault
          : { ...each.fault, argument: original(each.fault.argument) },
      ];
    if (each.kind !== 'no-overload') return [];
    const parameter = taken[0]?.parameter;
    if (!parameter) return [{ kind: 'missing', parameters: outer.signature.parameters.filter(isVariadic) }];
    return [
      { kind: 'mismatch', argument: original(0), parameter, expected: target, actual: forwarded[0].type },
    ];
  });
  const contexts = [...outer.contexts];
  const [chosen] = inner.bindings;
  taken.forEach(({ argument, part }, index) => {
    if (!part) contexts[argument] = chosen?.contexts[index];
  });
  // The result may mention the variables of a generic callable that was passed.
  const variables = overloads.flatMap(({ signature }) => signature.typeParameters);
  const solution = new Map(
    variables.map((each) => [each, chosen?.solution.get(each) ?? unknownArgumentFor(db, each)]),
  );
  const returnType = substitute(db, outer.returnType, solution);
  return { ...outer, returnType, faults: [...outer.faults, ...faults], contexts };
}
