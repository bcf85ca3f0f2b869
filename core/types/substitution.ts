/** Replacing type variables. */
import { ParameterKind } from '../syntax/ast';
import { UNKNOWN } from './constants';
import { callableType, typeVarType } from './create';
import type { TypeDb } from './db';
import { MaterializedSubstitution, substituteMaterialized } from './materialization';
import { Contains, TypeKind } from './model';
import type { ClassType, Signature, Substitution, Type, TypeVarType } from './model';
import { gradualSignature, mapSignature, revised } from './signatures';
import { defineMemo } from './tables';
import { mapParts, mapSignatures, partsOf, signatureParts } from './traverse';
import { tupleType } from './tuples';

/** Gives a variable's replacement, or undefined to leave it. */
type Replace = (typeVar: TypeVarType) => Type | undefined;

/** `P.args` outside a parameter list follows `P` only to another ParamSpec or a plain `*args`. */
function replaceComponent(db: TypeDb, typeVar: TypeVarType, replace: Replace): Type {
  const value = replace(typeVarType(db, typeVar.info, typeVar.binder));
  if (value === undefined) return typeVar;
  if (value.kind === TypeKind.TypeVar) return typeVarType(db, value.info, value.binder, typeVar.component);
  const kind = typeVar.component === 'args' ? ParameterKind.Variadic : ParameterKind.KeywordVariadic;
  const parameters = value.kind === TypeKind.Callable ? value.signatures[0]?.parameters : undefined;
  const found = parameters?.find((one) => one.kind === kind)?.type;
  return found?.kind === TypeKind.TypeVar && found.component ? found : UNKNOWN;
}

function replaceIn(db: TypeDb, root: Type, replace: Replace, entersOwnScopes: boolean): Type {
  const visit = (type: Type): Type => {
    if (!(type.contains & Contains.TypeVar)) return type;
    if (type.kind === TypeKind.TypeVar)
      return type.component ? replaceComponent(db, type, replace) : (replace(type) ?? type);
    if (type.kind !== TypeKind.Function && type.kind !== TypeKind.Callable) return mapParts(db, type, visit);
    return mapSignatures(db, type, (one) => {
      if (!(one.contains & Contains.TypeVar)) return [one];
      if (one.typeParameters.length === 0) return mapSignature(db, one, visit);
      if (entersOwnScopes) return replaceInSignature(db, one, replace);
      const free: Replace = (typeVar) =>
        one.typeParameters.includes(typeVar) ? undefined : replace(typeVar);
      return mapSignature(db, one, (part) => replaceIn(db, part, free, false));
    });
  };
  return visit(root);
}

/** Replaces the signature's own type parameters too, which then stop being parameters. */
function replaceInSignature(db: TypeDb, target: Signature, replace: Replace): readonly Signature[] {
  return mapSignature(db, target, (part) => replaceIn(db, part, replace, false)).map((one) => {
    const typeParameters = one.typeParameters.filter((typeVar) => (replace(typeVar) ?? typeVar) === typeVar);
    return typeParameters.length === one.typeParameters.length
      ? one
      : revised(db, one, one.parameters, one.returnType, typeParameters);
  });
}

/** Replaces the free type variables: those that a generic callable inside the type binds are left. */
export function substitute(db: TypeDb, type: Type, mapping: Substitution): Type {
  if (!(type.contains & Contains.TypeVar) || mapping.size === 0) return type;
  if (mapping instanceof MaterializedSubstitution) return substituteMaterialized(db, type, mapping);
  return replaceIn(db, type, (typeVar) => mapping.get(typeVar), false);
}

/** Several signatures result when a ParamSpec stands for overloads. */
export function substituteOverloads(
  db: TypeDb,
  target: Signature,
  mapping: Substitution,
): readonly Signature[] {
  if (mapping.size === 0) return [target];
  return replaceInSignature(db, target, (typeVar) => mapping.get(typeVar));
}

export function substituteSignature(db: TypeDb, target: Signature, mapping: Substitution): Signature {
  return substituteOverloads(db, target, mapping)[0] ?? target;
}

const NO_SUBSTITUTION: Substitution = new Map();

export function zipSubstitution(
  parameters: readonly TypeVarType[],
  args: readonly Type[],
): Map<TypeVarType, Type> {
  const mapping = new Map<TypeVarType, Type>();
  parameters.forEach((typeVar, index) => mapping.set(typeVar, args[index] ?? UNKNOWN));
  return mapping;
}

/** From a class's type parameters to its arguments. */
export const substitutionOf = defineMemo((db: TypeDb, cls: ClassType): Substitution => {
  if (cls.args === null) return NO_SUBSTITUTION;
  const mapping = zipSubstitution(db.facts.classTypeParameters(cls.info), cls.args);
  return cls.materialization ? new MaterializedSubstitution(mapping, cls.materialization) : mapping;
});

function replaceSelf(self: Type): Replace {
  return (typeVar) => (typeVar.info.flavor === 'Self' ? self : undefined);
}

/** Replaces `Self` by the given instance type. */
export function bindSelf(db: TypeDb, type: Type, self: Type): Type {
  return type.contains & Contains.TypeVar ? replaceIn(db, type, replaceSelf(self), true) : type;
}

/** Replaces the signature's own `Self`; one that came in with a class's arguments is another's. */
export function bindSelfInSignature(db: TypeDb, target: Signature, self: Type): Signature {
  const own = target.typeParameters.find((typeVar) => typeVar.info.flavor === 'Self');
  if (own) return substituteSignature(db, target, new Map([[own, self]]));
  if (!(target.contains & Contains.TypeVar)) return target;
  const replace: Replace = (typeVar) =>
    typeVar.info.flavor === 'Self' && (!target.origin || typeVar.binder === target.origin) ? self : undefined;
  return replaceInSignature(db, target, replace)[0] ?? target;
}

/** The type variables that occur free, in order of appearance. `P.args` counts as `P`. */
export function typeVarsIn(db: TypeDb, root: Type): TypeVarType[] {
  const found: TypeVarType[] = [];
  const visit = (type: Type, bound: readonly TypeVarType[]): void => {
    if (!(type.contains & Contains.TypeVar)) return;
    if (type.kind === TypeKind.TypeVar) {
      const typeVar = type.component ? typeVarType(db, type.info, type.binder) : type;
      if (!found.includes(typeVar) && !bound.includes(typeVar)) found.push(typeVar);
    } else if (type.kind === TypeKind.Callable) {
      for (const one of type.signatures)
        for (const part of signatureParts(one)) visit(part, [...bound, ...one.typeParameters]);
    } else {
      for (const part of partsOf(type)) visit(part, bound);
    }
  };
  visit(root, []);
  return found;
}

/** The argument that says nothing: `Unknown`, `...` or `*tuple[Unknown, ...]`. */
export function unknownArgumentFor(db: TypeDb, typeVar: TypeVarType): Type {
  if (typeVar.info.flavor === 'TypeVarTuple') return tupleType(db, [], UNKNOWN);
  if (typeVar.info.flavor === 'ParamSpec')
    return callableType(db, [gradualSignature(db, UNKNOWN)], 'parameters');
  return UNKNOWN;
}

/** Fills the arguments that are null or absent from the parameters' defaults, or with `Unknown`. */
export function withDefaultArguments(
  db: TypeDb,
  parameters: readonly TypeVarType[],
  args: readonly (Type | null)[],
): Type[] {
  const filled: Type[] = [];
  // A default may name earlier parameters, whichever scope it was read in.
  const earlier: Replace = (typeVar) => {
    const index = parameters.findIndex((one) => one.info === typeVar.info);
    return index < 0 ? undefined : (filled[index] ?? unknownArgumentFor(db, typeVar));
  };
  for (const typeVar of parameters) {
    const given = args[filled.length];
    const fallback = given ? null : db.facts.typeVarDefault(typeVar);
    filled.push(
      given ?? (fallback ? replaceIn(db, fallback, earlier, false) : unknownArgumentFor(db, typeVar)),
    );
  }
  return filled;
}
