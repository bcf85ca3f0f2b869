/** Whether one class's method can stand in for another's. */
import { methodKindOf } from '../inference/functions';
import type { Program } from '../inference/program';
import { ParameterKind } from '../syntax/ast';
import { UNKNOWN } from '../types/constants';
import { boundMethod, callableType, functionType, instanceOf } from '../types/create';
import { assignabilityHints } from '../types/explain';
import { intersect } from '../types/intersections';
import { TypeKind } from '../types/model';
import type { CallableType, ClassType, FunctionType, Parameter, Signature, Type } from '../types/model';
import { isAssignable } from '../types/relations';
import { isVariadic, signature, signaturesOf, isPositional, parameter } from '../types/signatures';
import { substitute, typeVarsIn } from '../types/substitution';
import { metaTypeOf } from '../types/views';
import { applyDescriptor, classMember } from '../inference/members';
import { bodyOf } from '../inference/classes';
import { scopeMember } from '../inference/places';

export interface MethodPair {
  readonly name: string;
  /** The class whose instances are in question. */
  readonly subject: ClassType;
  /** The class that supplies their method, and the base whose contract it must keep. */
  readonly supplier: ClassType;
  readonly base: ClassType;
}

/** A `def`, another name for one, or a decorated or generated method. Null for any other attribute. */
function methodOf(db: Program, cls: ClassType, name: string): FunctionType | CallableType | null {
  const { type } = classMember(db, cls, name);
  if (type.kind === TypeKind.Function) return type;
  if (type.kind !== TypeKind.Callable || type.flavor === 'plain') return null;
  // `visit_b = visit_a` is read back as any function with that signature.
  const body = bodyOf(cls.info);
  const written = body && scopeMember(db, body, name).type;
  return written?.kind === TypeKind.Function ? functionType(db, written.info, type.signatures) : type;
}

function asPlainCallable(db: Program, type: Type): Type | null {
  return type.kind === TypeKind.Callable ? callableType(db, type.signatures) : null;
}

export interface Incompatibility {
  /** The method would do, if one of its positional parameters could be passed under the inherited name. */
  readonly losesKeyword: boolean;
  readonly hints: readonly string[];
}

/** How the supplier's method breaks the base's contract; null when it keeps it. */
export function incompatibilityOf(
  db: Program,
  { name, subject, supplier, base }: MethodPair,
): Incompatibility | null {
  const offered = methodOf(db, supplier, name);
  if (offered?.kind !== TypeKind.Function) return null;
  const inherited = methodOf(db, base, name);
  if (!inherited) return null;
  const instance = instanceOf(db, subject);
  if (inherited.kind === TypeKind.Function && isRestrictedToOtherReceivers(db, offered, inherited, instance))
    return {
      losesKeyword: false,
      hints: ['Its first parameter does not accept every receiver that the inherited method does.'],
    };

  const required =
    inherited.kind === TypeKind.Function
      ? boundSignatures(db, inherited, instance)
      : asPlainCallable(db, applyDescriptor(db, inherited, { instance }));
  if (!required) return null;
  const actual = boundSignatures(db, offered, instance);
  if (!actual) return null;
  if (isAssignable(db, actual, required)) return null;
  return {
    losesKeyword: isAssignable(db, withInheritedNames(db, actual, required), required),
    hints: assignabilityHints(db, actual, required),
  };
}

function takesKeyword({ parameters }: Signature, name: string | null): boolean {
  return parameters.some(
    (each) =>
      each.name === name &&
      (each.kind === ParameterKind.PositionalOrKeyword || each.kind === ParameterKind.KeywordOnly),
  );
}

/** A name is left alone where a call to the inherited method could then give one parameter two values. */
function renamedAfter(db: Program, own: Signature, inherited: Signature): Signature {
  const takesAnyKeyword = inherited.parameters.some(({ kind }) => kind === ParameterKind.KeywordVariadic);
  const parameters = own.parameters.map((each, index) => {
    const model = inherited.parameters.at(index);
    if (
      model?.kind !== ParameterKind.PositionalOrKeyword ||
      !isPositional(each) ||
      takesKeyword(own, model.name)
    )
      return each;
    const clashes =
      each.kind === ParameterKind.PositionalOrKeyword &&
      (takesAnyKeyword || takesKeyword(inherited, each.name));
    return clashes ? each : parameter({ ...each, kind: model.kind, name: model.name });
  });
  return signature(db, { ...own, parameters });
}

/** The overriding method, with an overload for each way of taking its parameters' names from the inherited one. */
function withInheritedNames(db: Program, actual: Type, required: Type): Type {
  if (actual.kind !== TypeKind.Callable || required.kind !== TypeKind.Callable) return actual;
  return callableType(
    db,
    actual.signatures.flatMap((own) =>
      required.signatures.map((inherited) => renamedAfter(db, own, inherited)),
    ),
  );
}

/** The two methods promise the very same, so whatever holds for the inherited one holds for the other. */
export function repeatsSignature(db: Program, method: FunctionType, inherited: Type): boolean {
  if (inherited.kind !== TypeKind.Function || methodKindOf(db, method.info) !== 'instance') return false;
  const [own, other] = [signaturesOf(db, method), signaturesOf(db, inherited)];
  if (own.length !== 1 || other.length !== 1 || methodKindOf(db, inherited.info) !== 'instance') return false;
  const [{ parameters, returnType }] = own;
  const isSame = (mine: Parameter, index: number): boolean => {
    const { kind, name, type, annotated, defaultType } = other[0].parameters[index];
    const isSameType = index === 0 && !isVariadic(mine) ? !annotated && !mine.annotated : type === mine.type;
    return isSameType && kind === mine.kind && name === mine.name && !defaultType === !mine.defaultType;
  };
  return (
    returnType === other[0].returnType &&
    parameters.length === other[0].parameters.length &&
    parameters.every(isSame)
  );
}

function receiverFor(db: Program, method: FunctionType, instance: Type): Type | null {
  const kind = method.info.name === '__new__' ? 'class' : methodKindOf(db, method.info);
  if (kind === 'static') return null;
  return kind === 'class' ? metaTypeOf(db, instance) : instance;
}

/** The overloads that apply to `instance`, bound to it. So `Self` is the subclass in the inherited method too. */
function boundSignatures(db: Program, method: FunctionType, instance: Type): Type | null {
  const all = signaturesOf(db, method);
  const receiver = receiverFor(db, method, instance);
  if (!receiver) return callableType(db, all);
  const bound = all.flatMap((each) => {
    const annotation = receiverAnnotation(db, each);
    if (annotation && all.length > 1 && !isAssignable(db, receiver, annotation)) return [];
    const fitting = annotation && !isAssignable(db, receiver, annotation) ? annotation : receiver;
    return signaturesOf(db, boundMethod(db, functionType(db, method.info, [each]), fitting));
  });
  return bound.length > 0 ? callableType(db, bound) : null;
}

/** The written type of `self`, with the method's own type variables left open. */
function receiverAnnotation(db: Program, { parameters, typeParameters }: Signature): Type | null {
  const first = parameters.at(0);
  if (!first?.annotated || first.kind > ParameterKind.PositionalOrKeyword) return null;
  const open = typeVarsIn(db, first.type).filter(
    (each) => each.info.flavor === 'Self' || typeParameters.includes(each),
  );
  return substitute(db, first.type, new Map(open.map((each) => [each, UNKNOWN])));
}

function isRestrictedToOtherReceivers(
  db: Program,
  offered: FunctionType,
  inherited: FunctionType,
  instance: Type,
): boolean {
  const [own, other] = [offered, inherited].map((method) => signaturesOf(db, method));
  if (own.length !== 1 || other.length !== 1) return false;
  const receiver = receiverFor(db, offered, instance);
  const annotation = receiverAnnotation(db, own[0]);
  if (!receiver || !annotation || isAssignable(db, receiver, annotation)) return false;
  const allowed = receiverAnnotation(db, other[0]);
  return !allowed || !isAssignable(db, intersect(db, receiver, allowed), annotation);
}
