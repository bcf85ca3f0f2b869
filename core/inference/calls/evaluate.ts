/** Evaluates a call of any callee. It is silent: the faults are data, for `reporting.ts` to put in words. */
import { UNKNOWN } from '../../types/constants';
import { intersectionOf } from '../../types/intersections';
import type { Type } from '../../types/model';
import { unionOf } from '../../types/unions';
import type { Kept } from '../../types/query-engine';
import type { Program } from '../program';
import { ArgumentKind, type CallArgument } from './arguments';
import type { Callee } from './callee';
import { construct } from './constructors';
import { succeeded, withReturnType, type Evaluation } from './evaluation';
import { knownResult, knownArguments } from './known-results';
import { chooseOverload } from './overloads';

/** Two ids below this fit in one exact number. */
const ID_RANGE = 2 ** 26;

const remembered = new WeakMap<Callee, Map<number, Kept<Evaluation>>>();

/** Most calls have at most two positional arguments and nothing expected, and so depend on types alone. */
function keyOf(args: readonly CallArgument[], expected: Type | null): number | null {
  if (expected || args.length > 2) return null;
  let key = 0;
  for (const { kind, type, inferExpecting } of args) {
    if (kind !== ArgumentKind.Positional || inferExpecting) return null;
    key = key * ID_RANGE + type.id;
  }
  return key;
}

export function evaluate(
  db: Program,
  callee: Callee,
  args: readonly CallArgument[],
  expected: Type | null,
): Evaluation {
  const key = keyOf(args, expected);
  if (key === null) return evaluateAfresh(db, callee, args, expected);
  let known = remembered.get(callee);
  const cached = known?.get(key);
  if (db.engine.isUsable(cached)) return db.engine.recall(cached);
  db.engine.beginMemo();
  const evaluation = evaluateAfresh(db, callee, args, expected);
  const kept = db.engine.endMemo(evaluation);
  if (kept) {
    if (!known) remembered.set(callee, (known = new Map<number, Kept<Evaluation>>()));
    known.set(key, kept);
  }
  return evaluation;
}

function evaluateAfresh(
  db: Program,
  callee: Callee,
  args: readonly CallArgument[],
  expected: Type | null,
): Evaluation {
  switch (callee.kind) {
    case 'signatures':
    case 'constructor': {
      const evaluation =
        callee.kind === 'signatures'
          ? chooseOverload(db, callee, knownArguments(db, callee, args), expected)
          : construct(db, callee, args, expected);
      const better =
        evaluation.faults.length === 0 ? knownResult(db, callee, args, evaluation, expected) : null;
      return better ? withReturnType(evaluation, better) : evaluation;
    }
    case 'anything':
      return succeeded(callee.returnType);
    case 'not-callable':
      return { returnType: UNKNOWN, faults: [callee], bindings: [] };
    case 'possibly-callable': {
      const evaluation = evaluate(db, callee.callee, args, expected);
      return {
        ...evaluation,
        faults: [{ kind: 'possibly-not-callable', subject: callee.subject }, ...evaluation.faults],
      };
    }
    case 'union': {
      const results = callee.members.map((member) => evaluate(db, member, args, expected));
      const joined = join(results, (types) => unionOf(db, types));
      const isUncallable = callee.members.every(({ kind }) => kind === 'not-callable');
      return isUncallable
        ? { ...joined, faults: [{ kind: 'not-callable', subject: callee.subject }] }
        : joined;
    }
    case 'intersection':
      return evaluateIntersection(db, callee, args, expected);
  }
}

function join(results: readonly Evaluation[], combine: (types: Type[]) => Type): Evaluation {
  return {
    returnType: combine(results.map(({ returnType }) => returnType)),
    faults: results.flatMap(({ faults }) => faults),
    bindings: results.flatMap(({ bindings }) => bindings),
  };
}

/** The value is all of its parts, so one that takes the arguments is enough. */
function evaluateIntersection(
  db: Program,
  { members, implied }: Callee & { kind: 'intersection' },
  args: readonly CallArgument[],
  expected: Type | null,
): Evaluation {
  const results = members.map((member) => evaluate(db, member, args, expected));
  const meet = (types: Type[]): Type => intersectionOf(db, [...implied, ...types]);
  const fitting = results.filter(({ faults }) => faults.length === 0);
  if (fitting.length > 0) return join(fitting, meet);
  // A part whose parameters are known says more about what is wrong.
  const specific = results.filter(({ faults }) => faults.some(({ kind }) => kind !== 'top-callable'));
  return join(specific.length > 0 ? specific : results, meet);
}
