/** The bounds that follow from comparing a type's members with those of a protocol. */
import { present, UNKNOWN } from '../../types/constants';
import { classType, instanceOf } from '../../types/create';
import { defineDepthLimit } from '../../types/depth-limit';
import { strType } from '../../types/known';
import { Contains, Presence, TypeKind, Variance } from '../../types/model';
import type { ClassType, Type, TypeVarType } from '../../types/model';
import { isCallMember } from '../../types/protocols';
import { defineObjectQuery, defineTable } from '../../types/query';
import { substitute } from '../../types/substitution';
import { sameItems } from '../../types/tables';
import { tupleType } from '../../types/tuples';
import { stringValue } from '../operations';
import type { Program } from '../program';
import { Bounds } from './bounds';
import { constrain, flip } from './constraints';

/** Protocols inside the members of protocols are followed no deeper than this. */
const protocolNesting = defineDepthLimit(4);

/** `formal` holds the variables, and is to satisfy `protocol`. */
export function constrainByProtocol(bounds: Bounds, formal: Type, protocol: ClassType): void {
  const { db } = bounds;
  const template = templateOf(db, protocol, () => true);
  structuralRanges(db, template, formal).forEach((range, index) => {
    const arg = protocol.args?.[index];
    for (const type of range.lower) if (arg) constrain(bounds, type, arg, Variance.Contravariant);
    for (const type of range.upper) if (arg) constrain(bounds, type, arg, Variance.Covariant);
  });
}

/** The protocol holds the variables, and `actual` is to satisfy it. */
export function constrainProtocol(bounds: Bounds, formal: ClassType, actual: Type, variance: Variance): void {
  const { db } = bounds;
  if (!db.facts.isProtocolClass(formal.info)) return;
  const inputs = variance === Variance.Covariant ? overloadInputs(bounds, formal, actual) : [];
  if (inputs.length === 0) return constrainByMembers(bounds, formal, actual, variance);
  bounds.postponed.push(() => {
    const known = inputs.flatMap((variable) => {
      const type = bounds.rangeOf(variable).lower.length > 0 ? bounds.solve(variable, false) : null;
      return type ? [[variable, type] as const] : [];
    });
    const closed = substitute(db, formal, new Map(known));
    if (closed.kind === TypeKind.Class) constrainByMembers(bounds, closed, actual, variance);
  });
}

/**
 * The variables that choose among the overloads of the protocol's one method. They must be known
 * first: `divmod(x: SupportsDivMod[T, R], y: T)` gives what the overload for `y` returns.
 */
function overloadInputs(bounds: Bounds, formal: ClassType, actual: Type): TypeVarType[] {
  const { db } = bounds;
  const parameters = db.facts.classTypeParameters(formal.info);
  if (parameters.length < 2) return [];
  const inputs = (formal.args ?? []).flatMap((arg, index) =>
    arg.kind === TypeKind.TypeVar &&
    bounds.owns(arg) &&
    db.facts.variance(parameters[index]) === Variance.Contravariant
      ? [arg]
      : [],
  );
  if (inputs.length === 0) return [];
  const [method, ...others] = db.facts.protocolMembers(formal.info).values();
  if (!method || others.length > 0) return [];
  const offered = isCallMember(method)
    ? actual
    : db.facts.offeredMember(actual, method.name, method.kind).type;
  const isOverloaded = db.facts.callablesOf(offered)?.some(({ signatures }) => signatures.length > 1);
  return isOverloaded ? inputs : [];
}

function constrainByMembers(bounds: Bounds, formal: ClassType, actual: Type, variance: Variance): void {
  const { db } = bounds;
  const template = templateOf(db, formal, (arg) => bounds.isMentionedIn(arg));
  structuralRanges(db, template, structuralView(db, actual)).forEach((range, index) => {
    const arg = formal.args?.[index];
    for (const type of range.lower) if (arg) constrain(bounds, arg, type, variance);
    for (const type of range.upper) if (arg) constrain(bounds, arg, type, flip(variance));
  });
}

/**
 * A string literal would pick the overloads for `LiteralString`, which no caller means, and the
 * members of `Top[dict[...]]` give bounds that nothing satisfies.
 */
function structuralView(db: Program, actual: Type): Type {
  if (stringValue(actual) !== null) return strType(db);
  const isMaterialized =
    actual.kind === TypeKind.Instance &&
    actual.cls.materialization &&
    !db.facts.isProtocolClass(actual.cls.info);
  return isMaterialized
    ? instanceOf(
        db,
        classType(
          db,
          actual.cls.info,
          actual.cls.args?.map(() => UNKNOWN),
        ),
      )
    : actual;
}

/** The protocol with its own parameters in the places that are to be solved. */
function templateOf(db: Program, protocol: ClassType, isOpen: (arg: Type) => boolean): ClassType {
  const parameters = db.facts.classTypeParameters(protocol.info);
  const args = protocol.args?.map((arg, index) => (isOpen(arg) ? openArgument(db, parameters[index]) : arg));
  return classType(db, protocol.info, args ?? null);
}

function openArgument(db: Program, parameter: TypeVarType): Type {
  return parameter.info.flavor === 'TypeVarTuple' ? tupleType(db, [], parameter) : parameter;
}

interface StructuralRange {
  readonly lower: readonly Type[];
  readonly upper: readonly Type[];
}

interface StructuralKey {
  readonly template: ClassType;
  readonly actual: Type;
}

const structuralKeys = defineTable<string, StructuralKey>();

/** For each parameter of a protocol, what the members of `actual` say about it. */
function structuralRanges(db: Program, template: ClassType, actual: Type): readonly StructuralRange[] {
  const keys = structuralKeys(db);
  const name = `${template.id},${actual.id}`;
  let key = keys.get(name);
  if (!key) keys.set(name, (key = { template, actual }));
  return compareMembers(db, key);
}

const compareMembers = defineObjectQuery<Program, StructuralKey, readonly StructuralRange[]>({
  seed: () => [],
  equal: (a, b) =>
    a.length === b.length &&
    a.every(
      ({ lower, upper }, index) => sameItems(lower, b[index].lower) && sameItems(upper, b[index].upper),
    ),
  compute(db, key) {
    if (!protocolNesting(db).enter()) return [];
    const ranges = rangesFromMembers(db, key);
    protocolNesting(db).leave();
    return ranges;
  },
});

function rangesFromMembers(db: Program, { template, actual }: StructuralKey): readonly StructuralRange[] {
  const parameters = db.facts.classTypeParameters(template.info);
  const open = parameters.filter(
    (parameter, index) => template.args?.[index] === openArgument(db, parameter),
  );
  const bounds = new Bounds(db, open, false);
  for (const member of db.facts.protocolMembers(template.info).values()) {
    const { read, write } = db.facts.requiredAccess(template, member, actual);
    const found = isCallMember(member)
      ? present(actual)
      : db.facts.offeredMember(actual, member.name, member.kind);
    if (found.presence === Presence.Missing) return [];
    if (read) constrain(bounds, read, found.type, Variance.Covariant);
    const accepted =
      write && write.contains & Contains.TypeVar ? db.facts.acceptedWrite(actual, member.name) : null;
    if (write && accepted) constrain(bounds, write, accepted, Variance.Contravariant);
  }
  bounds.settle();
  return parameters.map((parameter) => {
    const { lower, upper } = open.includes(parameter) ? bounds.rangeOf(parameter) : { lower: [], upper: [] };
    const isInvariant = db.facts.variance(parameter) === Variance.Invariant;
    return { lower, upper: isInvariant && upper.length === 0 ? lower : upper };
  });
}
