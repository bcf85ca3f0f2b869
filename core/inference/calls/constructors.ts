/** Calling a class: its metaclass's `__call__`, then `__new__`, then `__init__`, for as long as an instance results. */
import { ParameterKind } from '../../syntax/ast';
import { NEVER, UNKNOWN } from '../../types/constants';
import { boundMethod, instanceOf, subclassOf } from '../../types/create';
import { isObject, knownClassType, knownInstance } from '../../types/known';
import { Presence, TypeKind, Variance } from '../../types/model';
import type {
  ClassInfo,
  ClassType,
  Member,
  Parameter,
  Signature,
  SubclassOfType,
  Type,
  TypeVarType,
} from '../../types/model';
import {
  gradualSignature,
  isPositional,
  signature,
  signaturesOf,
  fixedDefault,
  parameter,
} from '../../types/signatures';
import { bindSelfInSignature, substitute, substituteSignature, typeVarsIn } from '../../types/substitution';
import { withDefaultArguments, zipSubstitution } from '../../types/substitution';
import { tupleSpecOf, tupleType } from '../../types/tuples';
import { mapUnion, unionMembers, filterUnion } from '../../types/unions';
import {
  ancestorOf,
  identityClass,
  instanceTypeOf,
  nominalClassOf,
  unalias,
  upperBoundOf,
} from '../../types/views';
import { hasDecorator } from '../functions';
import { classMember, lookupDunder } from '../members';
import type { Program } from '../program';
import { positional, type CallArgument } from './arguments';
import { Bounds, erase } from './bounds';
import { callDunder } from './call';
import { calleeOf, signaturesCallee, type Callee } from './callee';
import { constrain } from './constraints';
import { evaluate } from './evaluate';
import { withReturnType, type Evaluation, type Fault, type Overload } from './evaluation';

export interface Constructor {
  readonly kind: 'constructor';
  readonly subject: Type;
  readonly info: ClassInfo;
  /** What is made. It mentions `variables`. */
  readonly instance: Type;
  /** The class's type parameters, when the call is to solve them. */
  readonly variables: readonly TypeVarType[];
  /** The steps take the call's own arguments: their receivers are bound. */
  readonly metaclassCall: Callee | null;
  readonly allocator: Callee | null;
  readonly initializer: Callee | null;
  readonly possiblyMissing: readonly string[];
}

type Target = Pick<Constructor, 'subject' | 'info' | 'instance' | 'variables'>;

export function constructorOf(db: Program, subject: ClassType | SubclassOfType): Callee {
  const of = subject.kind === TypeKind.Class ? subject : subject.of;
  if (of.kind === TypeKind.Dynamic) return { kind: 'anything', returnType: of };
  if (of.kind === TypeKind.Class) {
    const variables = of.args ? [] : db.facts.classTypeParameters(of.info);
    const cls = variables.length > 0 ? identityClass(db, of.info) : of;
    return stepsOf(db, cls, { subject, info: cls.info, instance: instanceOf(db, cls), variables });
  }
  const members = unionMembers(db, upperBoundOf(db, of)).map((bound): Callee => {
    const cls = bound.kind === TypeKind.Dynamic ? null : nominalClassOf(db, bound);
    if (!cls) return { kind: 'anything', returnType: of };
    return stepsOf(db, cls, { subject, info: cls.info, instance: of, variables: [] });
  });
  return members.length === 1 ? members[0] : { kind: 'union', subject, members };
}

function stepsOf(db: Program, cls: ClassType, target: Target): Callee {
  const { subject, instance, variables } = target;
  const accepting = (make: Signature): Callee =>
    signaturesCallee(subject, [signature(db, { ...make, typeParameters: variables })]);
  // `type[NamedTuple]` is any named tuple's class, whose fields are not known.
  const isAnyNamedTuple =
    subject.kind === TypeKind.SubclassOf && cls.info.name === 'NamedTuple' && cls.info.known !== null;
  if (isAnyNamedTuple || db.facts.isTypedDictClass(cls.info))
    return accepting(gradualSignature(db, instance));
  const metaclassCall = metaclassCallOf(db, cls, target);
  // An enumeration's `__new__` and `__init__` make its members. A call only looks one up.
  if (metaclassCall && isEnumeration(db, cls)) return metaclassCall;
  const allocate = classMember(db, cls, '__new__', ['builtins.object']);
  const initialize = classMember(db, cls, '__init__', ['builtins.object']);
  const allocator =
    plainTupleAllocator(db, target) ??
    shapedTupleAllocator(db, allocate, cls, target) ??
    stepOf(db, allocate, '__new__', cls, target);
  const initializer =
    stepOf(db, initialize, '__init__', cls, target) ??
    (allocator ? null : accepting(signature(db, { parameters: [], returnType: instance })));
  const possiblyMissing = [
    ...(allocate.presence === Presence.Possible ? ['__new__'] : []),
    ...(initialize.presence === Presence.Possible ? ['__init__'] : []),
  ];
  return { kind: 'constructor', ...target, metaclassCall, allocator, initializer, possiblyMissing };
}

/** ty has `tuple()` and `tuple(items)` as two overloads, which decides the rule for a wrong call. */
function plainTupleAllocator(db: Program, { subject, info, instance, variables }: Target): Callee | null {
  if (info.known !== 'builtins.tuple' || variables.length === 0) return null;
  const type = knownInstance(db, 'typing.Iterable', variables);
  const items = parameter({ kind: ParameterKind.PositionalOnly, name: 'iterable', type });
  const taking = (...parameters: Parameter[]): Signature =>
    signature(db, { parameters, returnType: instance, typeParameters: variables });
  return signaturesCallee(subject, [taking(), taking(items)]);
}

/** The stub takes any iterable, but only a tuple is known to have the elements of `tuple[int, str]`. */
function shapedTupleAllocator(
  db: Program,
  { type }: Member,
  cls: ClassType,
  { subject, instance, variables }: Target,
): Callee | null {
  if (type.kind !== TypeKind.Function || type.info.known !== 'builtins.tuple.__new__') return null;
  const spec = tupleSpecOf(db, instanceOf(db, cls));
  const length = spec ? spec.prefix.length + spec.suffix.length : 0;
  if (!spec || (spec.variable && length === 0)) return null;
  const shape = tupleType(db, spec.prefix, spec.variable, spec.suffix);
  const defaultType = length === 0 ? fixedDefault(shape) : null;
  const parameters = [
    parameter({ kind: ParameterKind.PositionalOnly, name: 'iterable', type: shape, defaultType }),
  ];
  return signaturesCallee(subject, [
    signature(db, { parameters, returnType: instance, typeParameters: variables }),
  ]);
}

function isEnumeration(db: Program, cls: ClassType): boolean {
  const base = knownClassType(db, 'enum.Enum');
  return base !== null && ancestorOf(db, cls, base.info) !== null;
}

function metaclassCallOf(db: Program, cls: ClassType, { subject }: Target): Callee | null {
  const metaclass = db.facts.metaclass(cls.info);
  if (metaclass.kind !== TypeKind.Class || metaclass.info.known === 'builtins.type') return null;
  const own = classMember(db, metaclass, '__call__', ['builtins.type', 'builtins.object']);
  if (own.presence === Presence.Missing || own.type.kind === TypeKind.Dynamic) return null;
  const { type } = own;
  return calleeOf(
    db,
    type.kind === TypeKind.Function
      ? boundMethod(db, type, subject)
      : lookupDunder(db, subject, '__call__').type,
  );
}

function stepOf(
  db: Program,
  member: Member,
  name: '__new__' | '__init__',
  cls: ClassType,
  target: Target,
): Callee | null {
  if (member.presence === Presence.Missing) return null;
  const classObject = target.instance.kind === TypeKind.TypeVar ? subclassOf(db, target.instance) : cls;
  const receiver = name === '__new__' ? classObject : target.instance;
  const adapt = (callee: Callee, takesReceiver: boolean): Callee => {
    if (callee.kind === 'union' || callee.kind === 'intersection')
      return { ...callee, members: callee.members.map((each) => adapt(each, takesReceiver)) };
    if (callee.kind === 'not-callable') return callee;
    const overloads =
      callee.kind === 'signatures'
        ? callee.overloads
        : [{ signature: gradualSignature(db, UNKNOWN), receiver: null }];
    return {
      kind: 'signatures',
      subject: callee.kind === 'signatures' ? callee.subject : target.subject,
      overloads: overloads.map((each) => {
        const bound = takesReceiver ? bindStep(db, withoutReceiver(db, each), receiver, name, target) : each;
        return finishStep(db, bound, name, target, takesReceiver);
      }),
    };
  };
  const members = unionMembers(db, member.type).map((method) => {
    const isFunction =
      method.kind === TypeKind.Function || (method.kind === TypeKind.Callable && method.flavor !== 'plain');
    // Python passes the class to `__new__` even when a class method has bound it already.
    if (
      name === '__new__' &&
      method.kind === TypeKind.Function &&
      hasDecorator(db, method.info, 'builtins.classmethod')
    ) {
      const overloads = signaturesOf(db, boundMethod(db, method, classObject)).map((each) => ({
        signature: each,
        receiver,
      }));
      return adapt({ kind: 'signatures', subject: method, overloads }, false);
    }
    // A synthesized method has no name to show.
    const subject = method.kind === TypeKind.Function ? method : cls;
    if (isFunction) return adapt(signaturesCallee(subject, signaturesOf(db, method)), true);
    const fetched = callDunder(db, method, '__get__', [positional(UNKNOWN), positional(classObject)]);
    const isPlainCallable = method.kind === TypeKind.Callable;
    return adapt(
      calleeOf(db, isPlainCallable ? method : (fetched?.returnType ?? method)),
      name === '__new__' || isPlainCallable,
    );
  });
  return members.length === 1 ? members[0] : { kind: 'union', subject: target.subject, members };
}

function dropFirst(db: Program, method: Signature): Signature {
  const [first, ...parameters] = method.parameters;
  return first && isPositional(first) ? signature(db, { ...method, parameters }) : method;
}

function withoutReceiver(db: Program, { signature: method, receiver }: Overload): Signature {
  return receiver ? dropFirst(db, method) : method;
}

/**
 * Binds the class or the new instance to a step's first parameter. An annotation there, such as
 * `self: "dict[str, V]"`, settles the arguments of a class that has none yet.
 */
function bindStep(
  db: Program,
  declared: Signature,
  receiver: Type,
  name: string,
  { instance, variables }: Target,
): Overload {
  const typeParameters = [...new Set([...declared.typeParameters, ...variables])];
  const unbound = signature(db, {
    ...declared,
    typeParameters,
    returnType: name === '__init__' ? instance : declared.returnType,
  });
  const method = bindSelfInSignature(db, unbound, instance);
  const first = method.parameters[0];
  if (!first) return { signature: method, receiver };
  const isPlain = !first.annotated || !isPositional(first) || first.type.kind === TypeKind.Dynamic;
  const annotation = isPlain
    ? null
    : name === '__new__'
      ? instanceTypeOf(db, unalias(db, first.type))
      : first.type;
  if (isPlain || annotation === instance) return { signature: dropFirst(db, method), receiver: null };
  if (annotation?.kind === TypeKind.TypeVar && typeParameters.includes(annotation))
    return {
      signature: substituteSignature(db, dropFirst(db, method), new Map([[annotation, instance]])),
      receiver: null,
    };
  // `cls(...)` may be any subclass or specialization, so no annotation of the receiver rules it out.
  if (instance.kind === TypeKind.TypeVar) return { signature: dropFirst(db, method), receiver: null };
  if (variables.length === 0) return { signature: method, receiver };
  const bounds = new Bounds(db, variables);
  if (annotation) constrain(bounds, instance, annotation, Variance.Contravariant);
  return { signature: substituteSignature(db, dropFirst(db, method), bounds.solution()), receiver: null };
}

/** `__init__` is taken to return the instance, and so is a `__new__` that does not say. */
function finishStep(
  db: Program,
  overload: Overload,
  name: string,
  { instance, variables }: Target,
  isBound: boolean,
): Overload {
  const method = overload.signature;
  const saysNothing =
    method.returnType === UNKNOWN || (isObject(method.returnType) && instance.kind === TypeKind.TypeVar);
  const keepsResult = name === '__init__' ? isBound : !saysNothing;
  if (keepsResult) return overload;
  const typeParameters = [...new Set([...method.typeParameters, ...variables])];
  return { ...overload, signature: signature(db, { ...method, typeParameters, returnType: instance }) };
}

/** Whether Python goes on to the next step after one that returns this. */
export function isInstanceOf(db: Program, type: Type, info: ClassInfo): boolean {
  if (type === UNKNOWN) return true;
  if (type === NEVER) return false;
  return unionMembers(db, type).every((member) => {
    if (member.kind === TypeKind.Intersection)
      return member.positive.some((part) => isInstanceOf(db, part, info));
    if (member.kind === TypeKind.TypeVar) {
      const bounds = unionMembers(db, upperBoundOf(db, member));
      return info.known === 'builtins.object' || bounds.some((bound) => isInstanceOf(db, bound, info));
    }
    const cls = member.kind === TypeKind.Dynamic ? null : nominalClassOf(db, member);
    return cls !== null && ancestorOf(db, cls, info) !== null;
  });
}

function unsolvedInstance(db: Program, { instance, variables }: Constructor): Type {
  return substitute(db, instance, zipSubstitution(variables, withDefaultArguments(db, variables, [])));
}

export function construct(
  db: Program,
  callee: Constructor,
  args: readonly CallArgument[],
  expected: Type | null,
): Evaluation {
  const { subject, info, metaclassCall, allocator, initializer } = callee;
  const steps: Evaluation[] = [];
  const finish = (returnType: Type): Evaluation => ({
    returnType,
    faults: [
      ...callee.possiblyMissing.map((method): Fault => ({ kind: 'possibly-missing', subject, method })),
      ...steps.flatMap(({ faults }) => faults),
    ],
    bindings: steps.flatMap(({ bindings }) => bindings),
  });
  const run = (step: Callee | null): Evaluation | null => {
    if (!step) return null;
    const evaluation = evaluate(db, step, args, expected);
    const only =
      evaluation.bindings.length === 1 && evaluation.faults.length > 0 ? evaluation.bindings[0] : null;
    steps.push(only ? withReturnType(evaluation, only.returnType) : evaluation);
    return steps[steps.length - 1];
  };

  const called = run(metaclassCall);
  if (called && !isInstanceOf(db, called.returnType, info)) return finish(called.returnType);
  const isCallInDoubt = isInDoubt(db, metaclassCall, called, info);
  if (called && called.faults.length > 0)
    return finish(isCallInDoubt ? UNKNOWN : unsolvedInstance(db, callee));
  const allocated = run(allocator);
  if (allocated && !isInstanceOf(db, allocated.returnType, info)) return finish(allocated.returnType);
  const isAllocationInDoubt = isInDoubt(db, allocator, allocated, info);
  const initialized = isAllocationInDoubt && allocated?.faults.length !== 0 ? null : run(initializer);
  if (isCallInDoubt || (isAllocationInDoubt && !called)) return finish(UNKNOWN);
  if (called?.returnType.kind === TypeKind.Instance && called.returnType.cls.info !== info)
    return finish(called.returnType);
  const made =
    allocated && allocated.returnType !== UNKNOWN
      ? combine(db, callee, allocated, initialized)
      : initialized?.returnType;
  return finish(made && made !== UNKNOWN ? withInstance(db, made, callee) : unsolvedInstance(db, callee));
}

/** No one overload of the step was chosen, and some of them make no instance. */
function isInDoubt(db: Program, step: Callee | null, result: Evaluation | null, info: ClassInfo): boolean {
  if (step?.kind !== 'signatures' || result?.returnType !== UNKNOWN) return false;
  return step.overloads.some(
    ({ signature: { returnType } }) =>
      returnType.kind !== TypeKind.TypeVar && !isInstanceOf(db, returnType, info),
  );
}

/** Through `type[T]`, a `__new__` that names its own class still makes a `T`. */
function withInstance(db: Program, made: Type, { instance, info }: Constructor): Type {
  if (instance.kind !== TypeKind.TypeVar) return made;
  return mapUnion(db, made, (member) =>
    member.kind === TypeKind.Instance && member.cls.info === info ? instance : member,
  );
}

/** The class's arguments that the parameters of `__new__` say nothing about come from `__init__`. */
function combine(
  db: Program,
  callee: Constructor,
  allocated: Evaluation,
  initialized: Evaluation | null,
): Type {
  const { variables } = callee;
  if (variables.length === 0 || !initialized || allocated.bindings.length !== 1) return allocated.returnType;
  const [{ signature: method, solution }] = allocated.bindings;
  const mentioned = method.parameters.flatMap(({ type }) => typeVarsIn(db, type));
  // Of the cases of a union, one like `()` tells nothing, and is left out beside those that do.
  const unsolved = unsolvedInstance(db, callee);
  const informative = filterUnion(db, initialized.returnType, (made) => made !== unsolved);
  return mapUnion(db, informative === NEVER ? unsolved : informative, (made) => {
    const args = made.kind === TypeKind.Instance ? made.cls.args : null;
    if (!args) return allocated.returnType;
    const mapping = new Map(solution);
    variables.forEach((variable, index) => {
      if (!mentioned.includes(variable) || !solution.has(variable)) mapping.set(variable, args[index]);
    });
    const open = erase(
      db,
      method.returnType,
      (each) => method.typeParameters.includes(each) && !mapping.has(each),
    );
    return substitute(db, open, mapping);
  });
}
