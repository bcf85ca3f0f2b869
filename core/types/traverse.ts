/** Generic walks over the parts of a type. */
import {
  aliasType,
  boundMethod,
  callableType,
  classType,
  functionType,
  guardType,
  instanceOf,
  knownType,
  nominalInstance,
  shapeType,
  subclassOf,
  synthesizedTypedDict,
  typeFormType,
} from './create';
import type { TypeDb } from './db';
import { intersectionOf } from './intersections';
import { TypeKind } from './model';
import type {
  CallableType,
  ClassType,
  FunctionType,
  Signature,
  TupleSpec,
  Type,
  TypedDictField,
} from './model';
import { mapSignature, signaturesOf } from './signatures';
import { mapItems, sameItems } from './tables';
import { isTypeVarTuple, tupleClassOf } from './tuples';
import { unionOf } from './unions';
import { subclassesOf } from './views';

type Transform = (part: Type) => Type;

/** A TypeVarTuple that becomes a tuple is spliced in. */
function mapTuple(spec: TupleSpec, transform: Transform): TupleSpec {
  const prefix = mapItems(spec.prefix, (element) => transform(element));
  const variable = spec.variable && transform(spec.variable);
  const suffix = mapItems(spec.suffix, (element) => transform(element));
  if (prefix === spec.prefix && variable === spec.variable && suffix === spec.suffix) return spec;
  const inner =
    isTypeVarTuple(spec.variable) && variable?.kind === TypeKind.Instance ? variable.cls.tuple : null;
  if (!inner) return { prefix, variable, suffix };
  return {
    prefix: [...prefix, ...inner.prefix],
    variable: inner.variable,
    suffix: [...inner.suffix, ...suffix],
  };
}

export function mapClass(db: TypeDb, cls: ClassType, transform: Transform): ClassType {
  if (cls.tuple) {
    const spec = mapTuple(cls.tuple, transform);
    return spec === cls.tuple ? cls : (tupleClassOf(db, spec) ?? cls);
  }
  const args = cls.args && mapItems(cls.args, (argument) => transform(argument));
  return args === cls.args ? cls : classType(db, cls.info, args, cls.materialization);
}

/** Rebuilds a function or callable from its transformed signatures. */
export function mapSignatures<Target extends FunctionType | CallableType>(
  db: TypeDb,
  type: Target,
  transform: (signature: Signature) => readonly Signature[],
): Target;
export function mapSignatures(
  db: TypeDb,
  type: FunctionType | CallableType,
  transform: (signature: Signature) => readonly Signature[],
): FunctionType | CallableType {
  const before = signaturesOf(db, type);
  const after: Signature[] = [];
  for (const one of before) after.push(...transform(one));
  if (sameItems(before, after)) return type;
  return type.kind === TypeKind.Function
    ? functionType(db, type.info, after)
    : callableType(db, after, type.flavor);
}

/** Rebuilds a type from its transformed direct parts. */
export function mapParts(db: TypeDb, type: Type, transform: Transform): Type {
  switch (type.kind) {
    case TypeKind.Instance: {
      const cls = mapClass(db, type.cls, transform);
      return cls === type.cls ? type : nominalInstance(db, cls);
    }
    case TypeKind.Class:
      return mapClass(db, type, transform);
    case TypeKind.SubclassOf: {
      if (type.of.kind === TypeKind.Class) return subclassOf(db, mapClass(db, type.of, transform));
      const of = transform(type.of);
      return of === type.of ? type : subclassesOf(db, of);
    }
    case TypeKind.Function:
    case TypeKind.Callable:
      return mapSignatures(db, type, (one) => mapSignature(db, one, transform));
    case TypeKind.BoundMethod: {
      const method = transform(type.method);
      return boundMethod(
        db,
        method.kind === TypeKind.Function ? method : type.method,
        transform(type.receiver),
      );
    }
    case TypeKind.Union: {
      const members = mapItems(type.members, (member) => transform(member));
      return members === type.members ? type : unionOf(db, members);
    }
    case TypeKind.Intersection: {
      const positive = mapItems(type.positive, (member) => transform(member));
      const negative = mapItems(type.negative, (member) => transform(member));
      return positive === type.positive && negative === type.negative
        ? type
        : intersectionOf(db, positive, negative);
    }
    case TypeKind.TypedDict: {
      if (type.cls) return instanceOf(db, mapClass(db, type.cls, transform));
      if (!type.synthesized) return type;
      const { fields, extraItems } = type.synthesized;
      const mapField = (field: TypedDictField): TypedDictField => ({ ...field, type: transform(field.type) });
      return synthesizedTypedDict(db, {
        fields: new Map([...fields].map(([name, field]) => [name, mapField(field)])),
        extraItems: extraItems && mapField(extraItems),
      });
    }
    case TypeKind.Alias:
      return type.args
        ? aliasType(
            db,
            type.info,
            type.args.map((argument) => transform(argument)),
          )
        : type;
    case TypeKind.Guard:
      return guardType(db, type.flavor, transform(type.guarded), type.place);
    case TypeKind.TypeForm:
      return typeFormType(db, transform(type.of));
    case TypeKind.Shape:
      return shapeType(db, new Map([...type.members].map(([name, member]) => [name, transform(member)])));
    case TypeKind.Known:
      return type.detail.map ? knownType(db, transform(type.instance), type.detail.map(transform)) : type;
    default:
      return type;
  }
}

const NO_PARTS: readonly Type[] = [];

function classParts({ tuple, args }: ClassType): readonly Type[] {
  if (!tuple) return args ?? NO_PARTS;
  return tuple.variable ? [...tuple.prefix, tuple.variable, ...tuple.suffix] : tuple.prefix;
}

export function signatureParts(of: Signature): Type[] {
  return [...of.parameters.map((one) => one.type), of.returnType];
}

/** The types directly inside a type. A function is opaque, so that no walk infers its signature. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case TypeKind.Instance:
      return classParts(type.cls);
    case TypeKind.Class:
      return classParts(type);
    case TypeKind.SubclassOf:
      return type.of.kind === TypeKind.Class ? classParts(type.of) : [type.of];
    case TypeKind.Callable:
      if (type.flavor !== 'parameters') return type.signatures.flatMap(signatureParts);
      return type.signatures.flatMap((one) => one.parameters.map((each) => each.type));
    case TypeKind.BoundMethod:
      return [type.receiver];
    case TypeKind.Union:
      return type.members;
    case TypeKind.Intersection:
      return [...type.positive, ...type.negative];
    case TypeKind.TypedDict:
      return type.cls
        ? classParts(type.cls)
        : [...(type.synthesized?.fields.values() ?? [])].map((field) => field.type);
    case TypeKind.Alias:
      return type.args ?? NO_PARTS;
    case TypeKind.Guard:
      return [type.guarded];
    case TypeKind.TypeForm:
      return [type.of];
    case TypeKind.Shape:
      return [...type.members.values()];
    case TypeKind.Known:
      return type.detail.parts;
    default:
      return NO_PARTS;
  }
}

/** True if the type or anything inside it passes. Aliases are not expanded. */
export function someType(db: TypeDb, type: Type, test: (part: Type) => boolean): boolean {
  return test(type) || partsOf(type).some((part) => someType(db, part, test));
}
