/** Whether one callable accepts every call that another accepts, and returns what it promises. */
import { ParameterKind } from '../syntax/ast';
import { NEVER } from './constants';
import type { TypeDb } from './db';
import { Contains, ParameterTail, TypeKind } from './model';
import type { Parameter, Signature, TupleSpec, Type, TypeVarType } from './model';
import { tupleRelation } from './class-relations';
import { isAssignable, type Relation } from './relations';
import { isPositional, parameter, signature, spreadUnpacked } from './signatures';
import { substituteSignature, unknownArgumentFor } from './substitution';
import { defineMemo } from './tables';
import { concatenateTuples, tupleSpecOf } from './tuples';
import { unionMembers } from './unions';
import { schemaOf, upperBoundOf } from './views';

/** A parameter list sorted by how arguments reach it. */
export interface Slots {
  readonly positional: readonly Parameter[];
  readonly variadic: Parameter | null;
  readonly keywords: readonly Parameter[];
  readonly keywordVariadic: Parameter | null;
  /** The list ends in `...`, or has `*args: Any` and `**kwargs: Any` around its keywords. */
  readonly isGradual: boolean;
}

/** `**kwargs: Unpack[Movie]` is one keyword parameter for each key. */
function spreadKeywords(db: TypeDb, one: Parameter): Parameter[] {
  if (one.kind !== ParameterKind.KeywordVariadic || !one.unpacked || one.type.kind !== TypeKind.TypedDict)
    return [one];
  const { fields, extraItems } = schemaOf(db, one.type);
  const keywords = [...fields].map(([name, { type, required }]) =>
    parameter({ kind: ParameterKind.KeywordOnly, name, type, defaultType: required ? null : () => type }),
  );
  if (!extraItems || extraItems.type === NEVER) return keywords;
  return [...keywords, parameter({ ...one, type: extraItems.type, unpacked: false })];
}

export const slotsOf = defineMemo((db: TypeDb, of: Signature): Slots => {
  const parameters = spreadUnpacked(db, of.parameters).flatMap((one) => spreadKeywords(db, one));
  const variadic = parameters.find((one) => one.kind === ParameterKind.Variadic) ?? null;
  const keywordVariadic = parameters.find((one) => one.kind === ParameterKind.KeywordVariadic) ?? null;
  const keywords = parameters.filter((one) => one.kind === ParameterKind.KeywordOnly);
  return {
    positional: parameters.filter(isPositional),
    variadic,
    keywords,
    keywordVariadic,
    isGradual:
      of.tail === ParameterTail.Gradual ||
      (keywords.length > 0 &&
        [variadic, keywordVariadic].every((one) => one?.type.kind === TypeKind.Dynamic)),
  };
});

/** Is told each pair of parameters that one argument may reach; false ends the matching. */
export type ParameterVisitor = (source: Parameter, target: Parameter) => boolean;

/** Why the parameters of two signatures cannot be lined up. */
export interface ParameterMismatch {
  readonly problem: 'missing' | 'extra' | 'name' | 'positional-only' | 'keyword-only' | 'no-default' | 'type';
  /** The target's parameter, or the source's when it is `extra`. */
  readonly parameter: Parameter;
}

function keywordNamed(slots: Slots, name: string | null, from: number): Parameter | undefined {
  return (
    slots.keywords.find((one) => one.name === name) ??
    slots.positional.find(
      (one, index) => index >= from && one.name === name && one.kind !== ParameterKind.PositionalOnly,
    )
  );
}

/** Lines up the parameters. With `isOpen`, the target may also pass whatever else the source needs. */
export function matchParameters(
  source: Slots,
  target: Slots,
  isOpen: boolean,
  visit: ParameterVisitor,
): ParameterMismatch | null {
  const filled = new Set<Parameter>();
  const pair = (mine: Parameter | null | undefined, wanted: Parameter): ParameterMismatch | null => {
    if (!mine) return { problem: 'missing', parameter: wanted };
    const isVariadic = mine === source.variadic || mine === source.keywordVariadic;
    if (wanted.defaultType && !mine.defaultType && !isVariadic)
      return { problem: 'no-default', parameter: wanted };
    filled.add(mine);
    return visit(mine, wanted) ? null : { problem: 'type', parameter: wanted };
  };

  for (const [index, wanted] of target.positional.entries()) {
    const mine = source.positional[index];
    if (!mine && !source.variadic && keywordNamed(source, wanted.name, index))
      return { problem: 'keyword-only', parameter: wanted };
    let mismatch = pair(mine ?? source.variadic, wanted);
    if (!mismatch && wanted.kind === ParameterKind.PositionalOrKeyword) {
      if (mine?.kind === ParameterKind.PositionalOrKeyword) {
        if (mine.name !== wanted.name) mismatch = { problem: 'name', parameter: wanted };
      } else if (mine && !(mine.defaultType && source.keywordVariadic)) {
        mismatch = { problem: 'positional-only', parameter: wanted };
      } else {
        const named = keywordNamed(source, wanted.name, index);
        mismatch = pair(named?.defaultType ? named : source.keywordVariadic, wanted);
      }
    }
    if (mismatch) return mismatch;
  }

  const taken = target.positional.length;
  for (const wanted of target.keywords) {
    const mismatch = pair(keywordNamed(source, wanted.name, taken) ?? source.keywordVariadic, wanted);
    if (mismatch) return mismatch;
  }
  if (isOpen) return null;

  const spare = [...source.positional, ...source.keywords].filter((one) => !filled.has(one));
  const required = spare.find((one) => !one.defaultType);
  if (required) return { problem: 'extra', parameter: required };
  const { variadic, keywordVariadic } = target;
  if (variadic) {
    const reached = [...source.positional.slice(taken), source.variadic];
    for (const mine of reached) {
      const mismatch = pair(mine, variadic);
      if (mismatch) return mismatch;
    }
  }
  if (keywordVariadic) {
    const reached = [
      ...spare.filter((one) => one.kind !== ParameterKind.PositionalOnly),
      source.keywordVariadic,
    ];
    for (const mine of reached) {
      const mismatch = pair(mine, keywordVariadic);
      if (mismatch) return mismatch;
    }
  }
  return null;
}

/** All the positional arguments as one tuple. */
function positionalTuple(db: TypeDb, { positional, variadic }: Slots, count = positional.length): TupleSpec {
  const fixed = { prefix: positional.slice(0, count).map((one) => one.type), variable: null, suffix: [] };
  if (!variadic) return fixed;
  const rest = variadic.unpacked ? tupleSpecOf(db, variadic.type) : null;
  return concatenateTuples(db, fixed, rest ?? { prefix: [], variable: variadic.type, suffix: [] });
}

function withoutPositional(slots: Slots): Slots {
  return { ...slots, positional: [], variadic: null };
}

function parametersRelation(relation: Relation, source: Signature, target: Signature): boolean {
  const { db, isLenient } = relation;
  let mine = slotsOf(db, source);
  let wanted = slotsOf(db, target);
  const isOpen = target.tail === ParameterTail.Top || (isLenient && wanted.isGradual);
  if (source.tail === ParameterTail.Top && !isOpen) return false;
  if (!isOpen && (mine.variadic?.unpacked || wanted.variadic?.unpacked)) {
    if (!tupleRelation(relation, positionalTuple(db, wanted), positionalTuple(db, mine))) return false;
    mine = withoutPositional(mine);
    wanted = withoutPositional(wanted);
  }
  return matchParameters(mine, wanted, isOpen, (from, to) => relation.holds(to.type, from.type)) === null;
}

type Pair = readonly [formal: Type, actual: Type];

/** The target passes a type that the source's own variable cannot stand for. */
function breaksLimits(db: TypeDb, source: Signature, [formal, actual]: Pair): boolean {
  if (
    formal.kind !== TypeKind.TypeVar ||
    formal.info.flavor !== 'TypeVar' ||
    !source.typeParameters.includes(formal)
  )
    return false;
  // The target's variables may yet be solved to something that fits.
  return !(actual.contains & Contains.TypeVar) && !isAssignable(db, actual, upperBoundOf(db, formal));
}

function brokenLimits(db: TypeDb, source: Signature, pairs: readonly Pair[]): Type[] {
  return pairs.filter((pair) => breaksLimits(db, source, pair)).map(([formal]) => formal);
}

/** Each parameter type of the source, with what a caller of the target may pass to it. */
function passedPairs(db: TypeDb, source: Signature, target: Signature): Pair[] {
  const wanted = slotsOf(db, target);
  const pairs: Pair[] = [];
  matchParameters(slotsOf(db, source), wanted, wanted.isGradual, (from, to) => {
    if (!from.unpacked) pairs.push([from.type, to.type]);
    return true;
  });
  return pairs;
}

/** The specializations of a generic signature that are worth trying against a target. */
export function* specializationsFor(db: TypeDb, source: Signature, target: Signature): Generator<Signature> {
  if (source.typeParameters.length === 0) {
    yield source;
    return;
  }
  const pairs = passedPairs(db, source, target);
  const broken = brokenLimits(db, source, pairs);
  const returned: Pair = [source.returnType, target.returnType];
  const fromParameters = db.facts.solve(source.typeParameters, pairs);
  const specialize = (solve: (typeVar: TypeVarType) => Type | undefined): Signature =>
    substituteSignature(
      db,
      source,
      new Map(
        source.typeParameters.map((typeVar) => [
          typeVar,
          broken.includes(typeVar)
            ? upperBoundOf(db, typeVar)
            : (solve(typeVar) ?? unknownArgumentFor(db, typeVar)),
        ]),
      ),
    );
  yield specialize((typeVar) => fromParameters.get(typeVar));
  const fromReturn = db.facts.solve(source.typeParameters, [returned]);
  if (fromReturn.size > 0)
    yield specialize((typeVar) => fromReturn.get(typeVar) ?? fromParameters.get(typeVar));
}

function signatureRelation(
  relation: Relation,
  source: Signature,
  target: Signature,
  ignoresReturn: boolean,
): boolean {
  if (source === target && relation.isLenient) return true;
  for (const one of specializationsFor(relation.db, source, target))
    if (
      (ignoresReturn || relation.holds(one.returnType, target.returnType)) &&
      parametersRelation(relation, one, target)
    )
      return true;
  if (!relation.isLenient || relation.db.isStricterThanTy) return false;
  const [looseSource, looseTarget] = [loosened(relation.db, source, target), loosened(relation.db, target)];
  return (
    (looseSource !== source || looseTarget !== target) &&
    signatureRelation(relation, looseSource, looseTarget, ignoresReturn)
  );
}

/**
 * ty holds each use of a signature's own variable to its bound alone, and not to the other uses. So it accepts:
 *
 *     def same[T](value: T) -> T: ...
 *     convert: Callable[[int], str] = same
 */
function loosened(db: TypeDb, one: Signature, caller: Signature | null = null): Signature {
  if (one.typeParameters.length === 0) return one;
  const broken = caller ? brokenLimits(db, one, passedPairs(db, one, caller)) : [];
  const anyValue = (typeVar: TypeVarType): Type =>
    broken.includes(typeVar) ? upperBoundOf(db, typeVar) : unknownArgumentFor(db, typeVar);
  const loose = substituteSignature(
    db,
    one,
    new Map(one.typeParameters.map((each) => [each, anyValue(each)])),
  );
  return signature(db, { ...loose, typeParameters: [] });
}

/** Overloads may share out the members of a union between them, up to this many. */
const MAX_EXPANSIONS = 64;

function someOverloadFits(
  relation: Relation,
  sources: readonly Signature[],
  target: Signature,
  ignoresReturn: boolean,
  budget: number,
): boolean {
  if (sources.some((source) => signatureRelation(relation, source, target, ignoresReturn))) return true;
  if (sources.length === 1) return false;
  const { db } = relation;
  for (const [index, one] of target.parameters.entries()) {
    const members = isPositional(one) ? unionMembers(db, one.type) : [];
    if (members.length < 2 || members.length > budget) continue;
    return members.every((type) => {
      const parameters = target.parameters.map((other, at) =>
        at === index ? parameter({ ...one, type }) : other,
      );
      const part = signature(db, { ...target, parameters });
      return someOverloadFits(relation, sources, part, ignoresReturn, budget / members.length);
    });
  }
  return false;
}

/** Each overload of the target must be served by an overload of the source. */
export function callableRelation(
  relation: Relation,
  sources: readonly Signature[],
  targets: readonly Signature[],
  ignoresReturn = false,
): boolean {
  return targets.every((target) =>
    someOverloadFits(relation, sources, target, ignoresReturn, MAX_EXPANSIONS),
  );
}
