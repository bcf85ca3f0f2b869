/**
 * Shares out the values that `*args: *tuple[int, *Ts, str]` takes. The first and the last go to
 * their elements like ordinary arguments, and those between become one tuple, for `tuple[*Ts]`.
 */
import { UNKNOWN } from '../../types/constants';
import type { Parameter, TupleSpec, Type } from '../../types/model';
import { parameter } from '../../types/signatures';
import { concatenateTuples, isTypeVarTuple, tupleOfSpec, tupleSpecOf, tupleType } from '../../types/tuples';
import type { Program } from '../program';
import type { CallArgument } from './arguments';
import { NO_ARGUMENT, type Match } from './evaluation';
import type { Matching } from './matching';

export interface SharedOut {
  readonly matches: readonly Match[];
  /** The parameter whose values are compared as one tuple. */
  readonly pack: Parameter | null;
  readonly isShort: boolean;
  /** The values that no element is left for. */
  readonly excess: readonly Match[];
}

export function shareOut(db: Program, variadic: Parameter, taken: readonly Match[]): SharedOut {
  const spec = tupleSpecOf(db, variadic.type);
  // Nothing is known of the length or the elements of a `*Ts` that is passed on.
  if (!spec || taken.some(({ part }) => isTypeVarTuple(part)))
    return { matches: taken, pack: variadic, isShort: false, excess: [] };
  const forElement = (match: Match, type: Type): Match => ({
    ...match,
    parameter: parameter({ ...variadic, type, unpacked: false }),
  });
  const rest = [...taken];
  const matches: Match[] = [];
  // An argument of unknown length is taken to supply the values that are required.
  const take = (type: Type, at: 0 | -1): boolean => {
    const match = rest.at(at);
    if (match) matches.push(forElement(match, type));
    if (match && !match.repeats) rest.splice(at, 1);
    return match !== undefined;
  };
  const isShort =
    !spec.prefix.every((type) => take(type, 0)) ||
    ![...spec.suffix].reverse().every((type) => take(type, -1));
  const { variable } = spec;
  if (!variable) return { matches, pack: null, isShort, excess: rest.filter(({ repeats }) => !repeats) };
  if (!isTypeVarTuple(variable)) {
    matches.push(...rest.map((match) => forElement(match, variable)));
    return { matches, pack: null, isShort, excess: [] };
  }
  const pack = parameter({ ...variadic, type: tupleType(db, [], variable) });
  matches.push(...rest.map((match) => ({ ...match, parameter: pack })));
  return { matches, pack, isShort, excess: [] };
}

/** The matches, with those of the pack joined into one whose value is a tuple. */
export function gatherPack(
  db: Program,
  { pack, matches }: Matching,
  args: readonly CallArgument[],
): readonly Match[] {
  if (!pack) return matches;
  const taken = matches.filter((match) => match.parameter === pack);
  let spec: TupleSpec = { prefix: [], variable: null, suffix: [] };
  for (const { argument, part, repeats } of taken) {
    const type = part ?? args[argument]?.type ?? UNKNOWN;
    spec = concatenateTuples(db, spec, {
      prefix: repeats ? [] : [type],
      variable: repeats ? type : null,
      suffix: [],
    });
  }
  const argument = taken[0]?.argument ?? NO_ARGUMENT;
  const whole = { argument, parameter: pack, part: tupleOfSpec(db, spec), key: null, repeats: false };
  return [...matches.filter((match) => match.parameter !== pack), whole];
}
