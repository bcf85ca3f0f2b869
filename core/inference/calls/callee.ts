/** What calling a value of some type comes down to. It is worked out once for each type. */
import { UNKNOWN } from '../../types/constants';
import {
  ParameterTail,
  Presence,
  TypeKind,
  type Signature,
  type Type,
  type IntersectionType,
} from '../../types/model';
import { promote } from '../../types/promotion';
import { bindReceiver, isPositional, isVariadic } from '../../types/signatures';
import { bindSelfInSignature, typeVarsIn } from '../../types/substitution';
import { defineDepthLimit } from '../../types/depth-limit';
import { defineMemo } from '../../types/tables';
import { instanceTypeOf, nominalClassOf, unalias, upperBoundOf } from '../../types/views';
import { lookupDunder } from '../members';
import type { Program } from '../program';
import { constructorOf, type Constructor } from './constructors';
import type { Overload } from './evaluation';
import { widenedVariables } from './generic-facts';
import type { OverloadSet } from './overloads';
import { signaturesForCall } from '../functions';

export interface Signatures extends OverloadSet {
  readonly kind: 'signatures';
}

export type Callee =
  | Signatures
  | Constructor
  /** Takes any arguments. */
  | { readonly kind: 'anything'; readonly returnType: Type }
  | { readonly kind: 'not-callable'; readonly subject: Type }
  /** `__call__` may be missing. */
  | { readonly kind: 'possibly-callable'; readonly subject: Type; readonly callee: Callee }
  | { readonly kind: 'union'; readonly subject: Type; readonly members: readonly Callee[] }
  /** The result is also each of `implied`. */
  | { readonly kind: 'intersection'; readonly members: readonly Callee[]; readonly implied: readonly Type[] };

/** `__call__` may be an object whose own `__call__` is one again, without end. */
const indirection = defineDepthLimit(16);

export function signaturesCallee(subject: Type, signatures: readonly Signature[]): Signatures {
  return {
    kind: 'signatures',
    subject,
    overloads: signatures.map((signature) => ({ signature, receiver: null })),
  };
}

/** A receiver is checked like an argument only where an annotation could reject it. */
export function withReceiver(db: Program, signature: Signature, receiver: Type): Overload {
  const first = signature.parameters[0];
  if (!first || !(isPositional(first) || first.unpacked || isVariadic(first))) return { signature, receiver };
  const mentionsSelf = typeVarsIn(db, first.type).some(({ info }) => info.flavor === 'Self');
  if (
    !isPositional(first) &&
    (first.unpacked || (first.annotated && signature.tail !== ParameterTail.Gradual))
  )
    return { signature, receiver };
  if (!first.annotated || !isPositional(first) || mentionsSelf) return withSelf(db, signature, receiver);
  return {
    signature: bindSelfInSignature(db, signature, instanceTypeOf(db, receiver) ?? receiver),
    receiver,
  };
}

function withSelf(db: Program, method: Signature, receiver: Type): Overload {
  const self = method.typeParameters.find(({ info }) => info.flavor === 'Self');
  const isWidened = self && receiver.kind !== TypeKind.Instance && widenedVariables(db, method).has(self);
  const signature = bindReceiver(db, method, isWidened ? promote(db, receiver) : receiver);
  const takesSelf =
    self && method.parameters.some(({ type }, index) => index > 0 && typeVarsIn(db, type).includes(self));
  return takesSelf
    ? { signature, receiver: null, relaxed: { signature: method, receiver } }
    : { signature, receiver: null };
}

export const calleeOf: (db: Program, type: Type) => Callee = defineMemo((db: Program, type: Type): Callee => {
  const limit = indirection(db);
  if (!limit.enter()) return { kind: 'anything', returnType: UNKNOWN };
  const callee = describe(db, unalias(db, type));
  limit.leave();
  return callee;
});

function describe(db: Program, type: Type): Callee {
  switch (type.kind) {
    case TypeKind.Dynamic:
    case TypeKind.Never:
      return { kind: 'anything', returnType: type };
    case TypeKind.Function:
    case TypeKind.Callable: {
      const signatures =
        type.kind === TypeKind.Function ? signaturesForCall(db, type, null) : type.signatures;
      return signatures.length > 0
        ? signaturesCallee(type, signatures)
        : { kind: 'anything', returnType: UNKNOWN };
    }
    case TypeKind.BoundMethod: {
      const overloads = signaturesForCall(db, type.method, type.receiver).map((each) =>
        withReceiver(db, each, type.receiver),
      );
      return overloads.length > 0
        ? { kind: 'signatures', subject: type, overloads }
        : { kind: 'anything', returnType: UNKNOWN };
    }
    case TypeKind.Class:
    case TypeKind.SubclassOf:
      return constructorOf(db, type);
    case TypeKind.Union:
      return { kind: 'union', subject: type, members: type.members.map((member) => calleeOf(db, member)) };
    case TypeKind.Intersection:
      return intersectionCallee(db, type);
    case TypeKind.TypeVar: {
      const callee = calleeOf(db, upperBoundOf(db, type));
      return callee.kind === 'not-callable' ? { kind: 'not-callable', subject: type } : callee;
    }
    case TypeKind.SpecialForm:
      return nominalClassOf(db, type)?.info.known === 'builtins.type'
        ? { kind: 'not-callable', subject: type }
        : throughDunderCall(db, type);
    case TypeKind.Known:
      return type.detail.callable ? calleeOf(db, type.detail.callable(db)) : throughDunderCall(db, type);
    default:
      return throughDunderCall(db, type);
  }
}

/** Where `type[T]` was narrowed to a subclass, it is the subclass's constructor that runs, and a `T` results. */
function intersectionCallee(db: Program, subject: IntersectionType): Callee {
  const variableOf = (part: Type): Type[] =>
    part.kind === TypeKind.SubclassOf && part.of.kind === TypeKind.TypeVar ? [part.of] : [];
  const isNarrowed = subject.positive.some(
    (part) => variableOf(part).length === 0 && calleeOf(db, part).kind === 'constructor',
  );
  const implied = isNarrowed ? subject.positive.flatMap(variableOf) : [];
  const members = subject.positive
    .filter((part) => !isNarrowed || variableOf(part).length === 0)
    .map((part) => calleeOf(db, part))
    .filter(({ kind }) => kind !== 'not-callable');
  if (members.length === 0) return { kind: 'not-callable', subject };
  return members.length === 1 && implied.length === 0
    ? members[0]
    : { kind: 'intersection', members, implied };
}

export function isNotImplemented(type: Type): boolean {
  return type.kind === TypeKind.Instance && (type.cls.info.known?.endsWith('NotImplementedType') ?? false);
}

function throughDunderCall(db: Program, subject: Type): Callee {
  // The stubs derive its class from `Any`, which would make it callable.
  if (isNotImplemented(subject)) return { kind: 'not-callable', subject };
  const { type, presence } = lookupDunder(db, subject, '__call__');
  const callee = presence === Presence.Missing ? null : calleeOf(db, type);
  if (!callee || callee.kind === 'not-callable') return { kind: 'not-callable', subject };
  return presence === Presence.Possible ? { kind: 'possibly-callable', subject, callee } : callee;
}
