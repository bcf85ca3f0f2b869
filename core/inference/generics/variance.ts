/** The variance of type variables: declared, or inferred from how a class uses them. */
import { attributesAssignedBy, forEachStatement } from '../../semantic/statements';
import { NodeKind } from '../../syntax/ast';
import { Contains, Presence, Qualifier, Truthiness, TypeKind, Variance } from '../../types/model';
import type { ClassInfo, Member, Signature, Type, TypeVarInfo, TypeVarType } from '../../types/model';
import { defineQuery } from '../../types/query';
import { signaturesOf } from '../../types/signatures';
import { someType } from '../../types/traverse';
import { identityClass } from '../../types/views';
import { aliasTypeParameters, aliasValue, keywordValue } from '../annotations';
import { classInfoOf, dataclassOptionsOf, explicitBases, isNamedTupleClass } from '../classes';
import { receiverKind } from '../functions';
import { testTruthiness } from '../operations';
import type { Program } from '../program';
import { classTypeParameters } from './generic-classes';
import { ownClassMember, ownInstanceMember } from '../members';

/** Null when the variance is to be inferred. */
export function declaredVariance(db: Program, { node, scope }: TypeVarInfo): Variance | null {
  if (node.kind === NodeKind.TypeParameter) return null;
  if (node.kind !== NodeKind.Call) return Variance.Invariant;
  const isSet = (name: string): boolean => {
    const value = keywordValue(node, name);
    if (value?.kind === NodeKind.Bool) return value.value;
    return value !== null && testTruthiness(db, scope, value) === Truthiness.AlwaysTrue;
  };
  if (isSet('covariant')) return Variance.Covariant;
  if (isSet('contravariant')) return Variance.Contravariant;
  return isSet('infer_variance') ? null : Variance.Invariant;
}

/** Declared, or inferred from the members of the class that binds it. One that is never used counts as covariant. */
export function varianceOf(db: Program, variable: TypeVarType): Variance {
  const variance = exactVariance(db, variable);
  return variance === Variance.Bivariant ? Variance.Covariant : variance;
}

const exactVariance = defineQuery<Program, TypeVarType, Variance>({
  compute(db, variable) {
    const { binder, info } = variable;
    const declared = declaredVariance(db, info);
    if (!binder || binder.node.kind === NodeKind.FunctionDef) return declared ?? Variance.Invariant;
    if (binder.node.kind !== NodeKind.ClassDef) return varianceIn(db, aliasValue(db, binder), variable);
    return declared ?? varianceInClass(db, classInfoOf(db, binder.scope, binder.node), variable);
  },
  seed: () => Variance.Bivariant,
});

function flip(variance: Variance): Variance {
  if (variance === Variance.Covariant) return Variance.Contravariant;
  return variance === Variance.Contravariant ? Variance.Covariant : variance;
}

/** The variance of a use of variance `inner` in a position of variance `outer`. */
function compose(outer: Variance, inner: Variance): Variance {
  if (outer === Variance.Bivariant || inner === Variance.Bivariant) return Variance.Bivariant;
  if (outer === Variance.Invariant) return Variance.Invariant;
  return outer === Variance.Covariant ? inner : flip(inner);
}

function join(variances: readonly Variance[]): Variance {
  return variances.reduce((left, right) => left | right, Variance.Bivariant);
}

export function varianceInSignature(
  db: Program,
  { parameters, returnType, origin }: Signature,
  variable: TypeVarType,
): Variance {
  const receiver = origin && receiverKind(db, origin) ? origin.node.parameters[0] : undefined;
  const inputs = parameters
    .filter((each) => each.annotated && each.node !== receiver)
    .map((each) => varianceIn(db, each.type, variable));
  return flip(join(inputs)) | varianceIn(db, returnType, variable);
}

/** How a type varies with a variable; bivariant when it does not mention it. */
export function varianceIn(db: Program, type: Type, variable: TypeVarType): Variance {
  if (!(type.contains & Contains.TypeVar) && type.kind !== TypeKind.Function) return Variance.Bivariant;
  const inAll = (types: readonly Type[]): Variance =>
    join(types.map((each) => varianceIn(db, each, variable)));
  const inArguments = (parameters: readonly TypeVarType[], args: readonly Type[] | null): Variance =>
    join(
      (args ?? []).map((each, index) => {
        const inner = varianceIn(db, each, variable);
        if (inner === Variance.Bivariant) return inner;
        // A list of parameters is held as a callable, which has flipped the variance once already.
        const isList = each.kind === TypeKind.Callable && each.flavor === 'parameters';
        return compose(exactVariance(db, parameters[index]), isList ? flip(inner) : inner);
      }),
    );
  switch (type.kind) {
    case TypeKind.TypeVar:
      return type.info === variable.info && type.binder === variable.binder
        ? Variance.Covariant
        : Variance.Bivariant;
    case TypeKind.Instance:
      return varianceIn(db, type.cls, variable);
    case TypeKind.TypedDict:
      return type.cls ? varianceIn(db, type.cls, variable) : Variance.Bivariant;
    case TypeKind.Class:
      if (!type.tuple) return inArguments(classTypeParameters(db, type.info), type.args);
      return inAll([
        ...type.tuple.prefix,
        ...(type.tuple.variable ? [type.tuple.variable] : []),
        ...type.tuple.suffix,
      ]);
    case TypeKind.Alias:
      return inArguments(aliasTypeParameters(db, type.info), type.args);
    case TypeKind.SubclassOf:
    case TypeKind.TypeForm:
      return varianceIn(db, type.of, variable);
    case TypeKind.Guard:
      return compose(
        type.flavor === 'TypeIs' ? Variance.Invariant : Variance.Covariant,
        inAll([type.guarded]),
      );
    case TypeKind.Union:
      return inAll(type.members);
    case TypeKind.Intersection:
      return inAll(type.positive) | flip(inAll(type.negative));
    case TypeKind.Function:
    case TypeKind.BoundMethod:
    case TypeKind.Callable:
      return join(signaturesOf(db, type).map((each) => varianceInSignature(db, each, variable)));
    case TypeKind.Known:
      return inAll(type.detail.parts);
    default:
      return someType(db, type, (part) => part === variable) ? Variance.Invariant : Variance.Bivariant;
  }
}

/** The names that a class's body defines, and the attributes that its methods assign. */
function memberNames({ node, scope }: ClassInfo): Set<string> {
  if (node.kind !== NodeKind.ClassDef) return new Set();
  const names = new Set(scope.file.index.scopeOf(node).names());
  forEachStatement(node.body, (method) => {
    if (method.kind === NodeKind.FunctionDef && method.parameters.length > 0)
      for (const name of attributesAssignedBy(method)) names.add(name);
  });
  return names;
}

/** The variance that a class's bases and members call for. */
export function varianceInClass(db: Program, info: ClassInfo, variable: TypeVarType): Variance {
  const isFrozen = isNamedTupleClass(db, info) || dataclassOptionsOf(db, info)?.frozen === true;
  if (db.facts.isTypedDictClass(info)) {
    const { fields, extraItems } = db.facts.typedDictSchema(identityClass(db, info));
    const items = [...fields.values(), ...(extraItems ? [extraItems] : [])];
    return join(
      items.map(({ type, readOnly }) =>
        compose(readOnly ? Variance.Covariant : Variance.Invariant, varianceIn(db, type, variable)),
      ),
    );
  }
  const isProtocol = db.facts.isProtocolClass(info);
  let variance = join(explicitBases(db, info).map((base) => varianceIn(db, base, variable)));
  for (const name of memberNames(info)) {
    if (variance === Variance.Invariant) break;
    if (isConstructor(name)) continue;
    for (const member of [ownClassMember(db, info, name), ownInstanceMember(db, info, name)]) {
      if (member.presence === Presence.Missing) continue;
      const position =
        isFrozen || isReadOnly(member) || (isPrivate(name) && !isProtocol)
          ? Variance.Covariant
          : Variance.Invariant;
      variance |= compose(position, varianceIn(db, member.type, variable));
    }
  }
  return variance;
}

/** Only the class itself is expected to write it, unless the class is a protocol. */
function isPrivate(name: string): boolean {
  return name.startsWith('_');
}

function isReadOnly({ type, qualifiers }: Member): boolean {
  if (qualifiers & (Qualifier.Final | Qualifier.ReadOnly)) return true;
  return type.kind === TypeKind.Function || type.kind === TypeKind.Known;
}

/** Constructors take part in making an instance, not in using one, so variance ignores them. */
export function isConstructor(name: string): boolean {
  return name === '__init__' || name === '__new__';
}
