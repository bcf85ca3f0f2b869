/** Signatures: making them, binding a receiver, and transforming the types inside. */
import { type Parameter as AstParameter, ParameterKind } from '../syntax/ast';
import { ANY } from './constants';
import { typeVarType } from './create';
import type { TypeDb } from './db';
import { IdKind } from './id-map';
import { objectType } from './known';
import { Contains, ParameterTail, TypeKind } from './model';
import type {
  BoundMethodType,
  CallableType,
  DynamicType,
  FunctionType,
  Parameter,
  Signature,
  Type,
  TypeVarType,
} from './model';
import { defineTable } from './query';
import { isAssignable } from './relations';
import { bindSelfInSignature, substitute, substituteSignature, typeVarsIn } from './substitution';
import { Buckets, defineMemo, defineStore, mapItems, mix, mixAll, sameItems } from './tables';
import { isTypeVarTuple, tupleType } from './tuples';
import { instanceTypeOf, upperBoundOf } from './views';

/** Fills in the usual values of the other fields. */
export function parameter(fields: Partial<Parameter> & Pick<Parameter, 'kind' | 'name' | 'type'>): Parameter {
  return {
    kind: fields.kind,
    name: fields.name,
    type: fields.type,
    annotated: fields.annotated ?? true,
    defaultType: fields.defaultType ?? null,
    unpacked: fields.unpacked ?? false,
    node: fields.node ?? null,
  };
}

const defaultSources = new WeakMap<() => Type, object>();

/** A default that the parameter's `node` does not decide, and `source` does. Signatures that differ only in that stay apart. */
export function lazyDefault(source: object, read: () => Type): () => Type {
  defaultSources.set(read, source);
  return read;
}

export function fixedDefault(type: Type): () => Type {
  return lazyDefault(type, () => type);
}

function sameParameter(a: Parameter, b: Parameter | undefined): boolean {
  if (a === b) return true;
  if (a.type !== b?.type || a.kind !== b.kind || a.name !== b.name || a.node !== b.node) return false;
  if (a.annotated !== b.annotated || a.unpacked !== b.unpacked) return false;
  if (a.defaultType === null || b.defaultType === null) return a.defaultType === b.defaultType;
  return defaultSources.get(a.defaultType) === defaultSources.get(b.defaultType);
}

const interned = defineStore(() => new Buckets<Signature>());
const NO_TYPE_PARAMETERS: readonly TypeVarType[] = [];

export type SignatureFields = Pick<Signature, 'parameters' | 'returnType'> &
  Partial<Pick<Signature, 'typeParameters' | 'tail' | 'origin'>>;

const ordinals = defineTable<AstParameter, number>();

/** Tells lambdas apart in a hash. Their offsets do not, since similar files have them at the same ones. */
function ordinalOf(db: TypeDb, node: AstParameter): number {
  const table = ordinals(db);
  let ordinal = table.get(node);
  if (ordinal === undefined) table.set(node, (ordinal = table.size + 1));
  return ordinal;
}

/** Signatures are interned like types. */
export function signature(db: TypeDb, fields: SignatureFields): Signature {
  const { parameters, returnType, typeParameters = NO_TYPE_PARAMETERS, tail = ParameterTail.None } = fields;
  const origin = fields.origin ?? null;
  const firstNode = origin || parameters.length === 0 ? null : parameters[0].node;
  const writer = firstNode ? ordinalOf(db, firstNode) : (origin?.id ?? 0);
  let hash = mixAll(mix(mix(tail, returnType.id), writer), typeParameters);
  let contains = returnType.contains;
  for (const { type, name, node } of parameters) {
    hash = mix(mix(hash, type.id), node?.start ?? name?.length ?? 0);
    contains |= type.contains;
  }
  for (const other of interned(db).at(hash)) {
    if (other.returnType !== returnType || other.origin !== origin || other.tail !== tail) continue;
    if (other.parameters.length !== parameters.length || !sameItems(other.typeParameters, typeParameters))
      continue;
    if (parameters.every((one, index) => sameParameter(one, other.parameters[index]))) return other;
  }
  const made = {
    id: db.freshId(IdKind.Signature),
    contains,
    typeParameters,
    parameters,
    tail,
    returnType,
    origin,
  };
  return interned(db).add(hash, made);
}

/** Spreading `source` would do, but takes several times as long. */
export function revised(
  db: TypeDb,
  source: Signature,
  parameters: readonly Parameter[],
  returnType = source.returnType,
  typeParameters = source.typeParameters,
): Signature {
  return signature(db, { parameters, returnType, typeParameters, tail: source.tail, origin: source.origin });
}

function variadicPair(args: Type, kwargs: Type): Parameter[] {
  return [
    parameter({ kind: ParameterKind.Variadic, name: 'args', type: args }),
    parameter({ kind: ParameterKind.KeywordVariadic, name: 'kwargs', type: kwargs }),
  ];
}

/** `(*prefix, ...) -> returnType`. */
export function gradualSignature(
  db: TypeDb,
  returnType: Type,
  prefix: readonly Parameter[] = [],
  rest: DynamicType = ANY,
): Signature {
  const parameters = [...prefix, ...variadicPair(rest, rest)];
  return signature(db, { parameters, returnType, tail: ParameterTail.Gradual });
}

/** `Top[(...) -> returnType]`, which every callable with that return type is. */
export function topSignature(db: TypeDb, returnType: Type): Signature {
  const parameters = variadicPair(objectType(db), objectType(db));
  return signature(db, { parameters, returnType, tail: ParameterTail.Top });
}

/** `(*prefix, **P) -> returnType`. */
export function paramSpecSignature(
  db: TypeDb,
  paramSpec: TypeVarType,
  returnType: Type,
  prefix: readonly Parameter[] = [],
): Signature {
  const { info, binder } = paramSpec;
  const pair = variadicPair(typeVarType(db, info, binder, 'args'), typeVarType(db, info, binder, 'kwargs'));
  return signature(db, { parameters: [...prefix, ...pair], returnType, tail: ParameterTail.ParamSpec });
}

/** The `P` of a signature that ends in `*args: P.args, **kwargs: P.kwargs`. */
export function paramSpecOf(db: TypeDb, of: Signature): TypeVarType | null {
  const last = of.tail === ParameterTail.ParamSpec ? of.parameters.at(-1)?.type : undefined;
  return last?.kind === TypeKind.TypeVar ? typeVarType(db, last.info, last.binder) : null;
}

export function isVariadic(one: Parameter): boolean {
  return one.kind === ParameterKind.Variadic || one.kind === ParameterKind.KeywordVariadic;
}

export function isPositional(one: Parameter): boolean {
  return one.kind === ParameterKind.PositionalOnly || one.kind === ParameterKind.PositionalOrKeyword;
}

/** The parameters other than the two that hold the tail. */
export function prefixOf(of: Signature): readonly Parameter[] {
  return of.tail === ParameterTail.None ? of.parameters : of.parameters.filter((one) => !isVariadic(one));
}

const boundSignatures = defineMemo(
  (db: TypeDb, { method, receiver }: BoundMethodType): readonly Signature[] => {
    const all = signaturesOf(db, method);
    const fitting = all.length > 1 ? all.filter((one) => acceptsReceiver(db, one, receiver)) : all;
    return (fitting.length > 0 ? fitting : all).map((one) => bindReceiver(db, one, receiver));
  },
);

/** The signatures as a caller sees them: those of a bound method lack the receiver. */
export function signaturesOf(
  db: TypeDb,
  type: FunctionType | BoundMethodType | CallableType,
): readonly Signature[] {
  if (type.kind === TypeKind.Callable) return type.signatures;
  if (type.kind === TypeKind.Function) return type.specialized ?? db.facts.signatures(type.info);
  return boundSignatures(db, type);
}

/** What an annotated first parameter says about the method's own type variables. */
function solveReceiver(
  db: TypeDb,
  method: Signature,
  declared: Type,
  receiver: Type,
): ReadonlyMap<TypeVarType, Type> {
  const own = typeVarsIn(db, declared).filter((typeVar) => method.typeParameters.includes(typeVar));
  return own.length === 0 ? new Map() : db.facts.solve(own, [[declared, receiver]]);
}

/** False when the annotation of the first parameter rules the receiver out. */
export function acceptsReceiver(db: TypeDb, method: Signature, receiver: Type): boolean {
  const first = method.parameters[0];
  if (!first?.annotated || !isPositional(first)) return true;
  return isAssignable(
    db,
    receiver,
    substitute(db, first.type, solveReceiver(db, method, first.type, receiver)),
  );
}

/** Whether `Self` stands for an instance of the receiver, as in a class method, or for the receiver. */
function selfFor(db: TypeDb, first: Parameter | undefined, receiver: Type): Type {
  if (first?.type.kind === TypeKind.TypeVar) return receiver;
  const classObject = receiver.kind === TypeKind.TypeVar ? upperBoundOf(db, receiver) : receiver;
  const isClassMethod = first?.type.kind === TypeKind.SubclassOf;
  return instanceTypeOf(db, isClassMethod ? classObject : receiver) ?? receiver;
}

/** Drops the first parameter, and replaces `Self` when the receiver is given. */
export function bindReceiver(db: TypeDb, bound: Signature, receiver: Type | null): Signature {
  const first = bound.parameters[0];
  const takesReceiver = first !== undefined && isPositional(first);
  let result = takesReceiver ? revised(db, bound, bound.parameters.slice(1)) : bound;
  if (receiver === null) return result;
  if (takesReceiver && first.annotated && first.type.contains & Contains.TypeVar)
    result = substituteSignature(db, result, solveReceiver(db, bound, first.type, receiver));
  return bindSelfInSignature(db, result, selfFor(db, first, receiver));
}

function withType(one: Parameter, type: Type): Parameter {
  return type === one.type
    ? one
    : {
        kind: one.kind,
        name: one.name,
        type,
        annotated: one.annotated,
        defaultType: one.defaultType,
        unpacked: one.unpacked,
        node: one.node,
      };
}

/** Spreads `*args: *tuple[int, str]` into positional parameters, as far as the tuple's shape is fixed. */
export function spreadUnpacked(db: TypeDb, parameters: readonly Parameter[]): readonly Parameter[] {
  const index = parameters.findIndex((one) => one.unpacked && one.kind === ParameterKind.Variadic);
  const variadic = parameters[index];
  const spec = variadic?.type.kind === TypeKind.Instance ? variadic.type.cls.tuple : null;
  if (!variadic || !spec) return parameters;
  const kind = ParameterKind.PositionalOnly;
  const spread = parameters
    .slice(0, index)
    .map((one) => (spec.prefix.length > 0 ? parameter({ ...one, kind }) : one));
  for (const type of spec.prefix) spread.push(parameter({ kind, name: null, type }));
  if (spec.variable && (spec.suffix.length > 0 || isTypeVarTuple(spec.variable)))
    spread.push(withType(variadic, tupleType(db, [], spec.variable, spec.suffix)));
  else if (spec.variable) spread.push(parameter({ ...variadic, type: spec.variable, unpacked: false }));
  return [...spread, ...parameters.slice(index + 1)];
}

/** The parameter lists that the value of a ParamSpec stands for. */
export function parameterListsOf(db: TypeDb, value: Type): readonly Signature[] {
  if (value.kind === TypeKind.Callable) return value.signatures;
  if (value.kind === TypeKind.TypeVar) return [paramSpecSignature(db, value, ANY)];
  return [gradualSignature(db, ANY)];
}

/**
 * Transforms the types of a signature. A ParamSpec is transformed as a whole and its value spliced
 * in, which gives several signatures when the value is overloaded.
 */
export function mapSignature(
  db: TypeDb,
  source: Signature,
  mapParameter: (type: Type) => Type,
  mapReturn: (type: Type) => Type = mapParameter,
): readonly Signature[] {
  const returnType = mapReturn(source.returnType);
  const paramSpec = paramSpecOf(db, source);
  const value = paramSpec && mapParameter(paramSpec);
  if (value && value !== paramSpec) {
    const prefix = prefixOf(source).map((one) => withType(one, mapParameter(one.type)));
    return parameterListsOf(db, value).map((list) =>
      signature(db, {
        typeParameters: [...new Set([...source.typeParameters, ...list.typeParameters])],
        parameters: [...prefix, ...list.parameters],
        tail: list.tail,
        returnType,
        origin: source.origin,
      }),
    );
  }
  const hasTail = source.tail !== ParameterTail.None;
  const parameters = mapItems(source.parameters, (one) =>
    hasTail && isVariadic(one) ? one : withType(one, mapParameter(one.type)),
  );
  if (parameters === source.parameters)
    return [returnType === source.returnType ? source : revised(db, source, source.parameters, returnType)];
  return [revised(db, source, spreadUnpacked(db, parameters), returnType)];
}
