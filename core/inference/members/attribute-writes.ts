/** The checks of `owner.name = value` and `del owner.name`. */
import type { FindingName } from '../../diagnostics/finding';
import { ScopeKind } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { present } from '../../types/constants';
import { strLiteral } from '../../types/create';
import { display, displayPair } from '../../types/display';
import { assignabilityHints } from '../../types/explain';
import { TypeKind, type ClassInfo, type Type } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { unalias } from '../../types/views';
import { type CallArgument, callWith, positional } from '../calls';
import { bodyOf, classOfBody, dataclassOptionsOf, lineageOf, propertyOf, valueNodeOf } from '../classes';
import { keepComments, report, silent, type Context } from '../context';
import { dependsOnExpectedType, inferExpression } from '../expressions';
import type { Program } from '../program';
import {
  alternativesOf,
  checkAccessor,
  checkErasedAttribute,
  checkPresence,
  describeOwner,
  reportPossiblyMissing,
  slotHint,
} from './attributes';
import { descriptorMethod } from './descriptors';
import { lookupMember } from './lookup';
import { isCertain } from './member-algebra';
import { isBoundInBody } from './own-members';
import { typeMember } from './type-members';
import {
  attributeHook,
  neverReturns,
  typeTakenBy,
  writePlans,
  type Refusal,
  type Slot,
  type WritePlan,
} from './write-plans';
import { moved } from '../extents';

interface Fault {
  readonly rule: FindingName;
  readonly message: () => string;
  readonly hints?: () => string[];
  /** A setter or a hook refuses the value, so the finding is on the value and not on the target. */
  readonly blamesValue?: boolean;
}

/** Only the `__init__` that a dataclass generates calls `__post_init__`. */
function isInitializer(db: Program, info: ClassInfo, { name }: ast.FunctionDef): boolean {
  const isDataclass = (ancestor: ClassInfo): boolean => dataclassOptionsOf(db, ancestor) !== null;
  return name.name === '__init__' || (name.name === '__post_init__' && lineageOf(db, info).some(isDataclass));
}

function refusalFault(db: Program, refusal: Refusal, owner: Type, name: string): Fault {
  const fault = (rule: FindingName, text: (shown: string) => string): Fault => ({
    rule,
    message: () => text(describeOwner(db, owner)),
  });
  switch (refusal) {
    case 'missing':
      return {
        ...fault('missing-attribute', (shown) => `${shown} has no attribute \`${name}\` to assign to`),
        hints: () => [slotHint(db, owner, name) ?? []].flat(),
      };
    case 'instance-only':
      return fault(
        'invalid-attribute-access',
        () => `\`${name}\` belongs to instances and cannot be assigned on the class`,
      );
    case 'class-variable':
      return fault(
        'invalid-attribute-access',
        () => `\`${name}\` is a \`ClassVar\` and cannot be assigned through an instance`,
      );
    case 'read-only-property':
      return fault('invalid-assignment', (shown) => `The property \`${name}\` of ${shown} is read-only`);
    case 'frozen':
      return fault('invalid-assignment', (shown) => `${shown} is frozen, so \`${name}\` cannot be assigned`);
    case 'never-returns':
      return fault(
        'invalid-assignment',
        (shown) => `Assigning to \`${name}\` of ${shown} always raises an exception`,
      );
    case 'enum-member':
      return fault(
        'invalid-assignment',
        () => `\`${name}\` is a member of an enum, so it cannot be assigned`,
      );
    case 'no-slot':
      return fault(
        'missing-slot',
        (shown) => `${shown} has no slot for \`${name}\`, and no \`__dict__\` to keep it in`,
      );
    case 'super':
      return fault('invalid-assignment', () => 'Attributes cannot be assigned through `super()`');
  }
}

function accepts(db: Program, slot: Slot, value: CallArgument): boolean {
  if (!('type' in slot))
    return !callWith(db, slot.callee, [...slot.leading.map((type) => positional(type)), value]).failure;
  return (
    isAssignable(db, value.type, slot.type) ||
    (value.inferExpecting !== null && isAssignable(db, value.inferExpecting(slot.type), slot.type))
  );
}

function slotFault(db: Program, slot: Slot, name: string, value: Type): Fault {
  const taken = typeTakenBy(db, slot);
  if (!taken || isAssignable(db, value, taken)) {
    const method = slot.kind === 'hook' ? '`__setattr__`' : 'The setter';
    return {
      rule: 'invalid-assignment',
      message: () => `${method} cannot be called to assign \`${display(db, value)}\` to \`${name}\``,
    };
  }
  return {
    rule: 'invalid-assignment',
    blamesValue: !('type' in slot),
    message() {
      const [given, wanted] = displayPair(db, value, taken);
      return `\`${given}\` is not assignable to the attribute \`${name}\`, which takes \`${wanted}\``;
    },
    hints: () => assignabilityHints(db, value, taken),
  };
}

/** The class and method in which the target is an attribute of the method's first parameter. */
function receivingMethod(
  { db, scope }: Context,
  node: ast.Attribute,
): { info: ClassInfo; method: ast.FunctionDef } | null {
  const method = scope.node;
  if (method.kind !== NodeKind.FunctionDef || node.value.kind !== NodeKind.Name) return null;
  const outer = scope.parent?.kind === ScopeKind.TypeParameters ? scope.parent.parent : scope.parent;
  const info =
    outer && method.parameters.at(0)?.name.name === node.value.name ? classOfBody(db, outer) : null;
  return info && { info, method };
}

/** A `Final` attribute gets its value once: in the class body, or else while the object is initialized. */
function finalFault(cx: Context, node: ast.Attribute): Fault | null {
  const { name } = node.attribute;
  const site = receivingMethod(cx, node);
  const body = site && isInitializer(cx.db, site.info, site.method) ? bodyOf(site.info) : null;
  if (body && !isBoundInBody(cx.db, body, name)) return null;
  const reason = body
    ? 'already has a value in the class body'
    : 'can be assigned only in the class body or in `__init__`';
  return { rule: 'invalid-assignment', message: () => `\`${name}\` is \`Final\` and ${reason}` };
}

function planFaults(
  cx: Context,
  node: ast.Attribute,
  owner: Type,
  plan: WritePlan,
  value: CallArgument,
): Fault[] {
  const { db } = cx;
  const { name } = node.attribute;
  const fault = plan.refusal
    ? refusalFault(db, plan.refusal, owner, name)
    : plan.isFinal && finalFault(cx, node);
  if (fault) return [fault];
  return plan.slots.flatMap((slot) =>
    accepts(db, slot, value) ? [] : slotFault(db, slot, name, value.type),
  );
}

function reportFault(cx: Context, node: ast.Attribute, { rule, message, hints, blamesValue }: Fault): void {
  const value = blamesValue ? valueNodeOf(cx.file.index.definitionOf(node)) : null;
  report(cx, rule, value ? moved(value, node) : node, message, { hints: hints?.() });
}

function assignedValue(cx: Context, node: ast.Attribute, type: Type): CallArgument {
  const valueNode = valueNodeOf(cx.file.index.definitionOf(node));
  if (!valueNode || !dependsOnExpectedType(valueNode)) return positional(type);
  return positional(type, valueNode, (expected) => inferExpression(silent(cx), valueNode, expected));
}

export function checkAttributeAssignment(cx: Context, node: ast.Attribute, owner: Type, type: Type): void {
  const { db } = cx;
  const { name } = node.attribute;
  if (!cx.sink || name === '') return;
  const value = assignedValue(cx, node, type);
  const alternatives = writePlans(db, owner, name);
  const isLacking = alternatives.some((plans) => plans.every(({ refusal }) => refusal === 'missing'));
  if (isLacking && db.libraries.missingAttribute(cx, node, owner)) return;
  let isPossiblyMissing = false;
  let faults: Fault[] = [];
  for (const plans of alternatives) {
    const outcomes = plans.map((plan) => planFaults(cx, node, owner, plan, value));
    const chosen = outcomes.findIndex(({ length }) => length === 0);
    const blamed =
      chosen >= 0
        ? chosen
        : Math.max(
            0,
            plans.findIndex(({ refusal }) => refusal !== 'missing'),
          );
    isPossiblyMissing ||= plans[blamed].isPossiblyMissing;
    if (faults.length === 0) faults = outcomes[blamed];
  }
  // For ty, an attribute that only `hasattr` vouches for is read-only.
  if (alternatives.some((plans) => plans.some(({ isOnlyTested }) => isOnlyTested))) keepComments(cx, node);
  if (isPossiblyMissing) reportPossiblyMissing(cx, node, owner);
  const isCompound = alternatives.length > 1 || unalias(db, owner).kind === TypeKind.Intersection;
  if (isCompound && faults.length > 0)
    return reportFault(cx, node, { ...faults[0], rule: 'invalid-assignment', blamesValue: false });
  for (const fault of faults) reportFault(cx, node, fault);

  checkAccessor(cx, node, owner, 'setter');
  checkErasedAttribute(cx, node, owner);
}

/** For the writes whose value is checked elsewhere: `self.x: T = value` and `owner.x += value`. */
export function checkFinalAttribute(
  cx: Context,
  node: ast.Attribute,
  owner: Type,
  isDeclaredFinal: boolean,
): void {
  if (!cx.sink) return;
  const isFinal =
    isDeclaredFinal ||
    writePlans(cx.db, owner, node.attribute.name).some((plans) => plans.some((plan) => plan.isFinal));
  const fault = isFinal && finalFault(cx, node);
  if (fault) reportFault(cx, node, fault);
}

/** Why the attribute cannot be deleted from a value that is no union. */
function deletionObstacle(db: Program, owner: Type, name: string): string | null {
  if (owner.kind === TypeKind.Dynamic || owner.kind === TypeKind.Never) return null;
  const plans = writePlans(db, owner, name).flat();
  if (plans.some(({ isFinal }) => isFinal)) return 'it is `Final`';
  if (plans.some(({ refusal }) => refusal === 'frozen')) return 'the object is frozen';
  if (plans.some(({ refusal }) => refusal === 'enum-member')) return 'it is a member of an enum';
  const hook = attributeHook(db, owner, owner, '__delattr__');
  if (hook && neverReturns(db, hook)) return '`__delattr__` always raises an exception';
  if (hook)
    return callWith(db, hook, [positional(strLiteral(db, name))]).failure
      ? '`__delattr__` does not accept it'
      : null;
  const { type: attribute } = typeMember(db, owner, name);
  if (attribute.kind === TypeKind.Never) return null;
  const property = propertyOf(attribute);
  if (property && !property.deleter) return 'the property has no deleter';
  const deleter = property?.deleter
    ? present(property.deleter)
    : descriptorMethod(db, attribute, '__delete__');
  if (!isCertain(deleter)) return null;
  if (neverReturns(db, deleter.type)) return 'its deleter always raises an exception';
  const args = (property ? [owner] : [attribute, owner]).map((type) => positional(type));
  return callWith(db, deleter.type, args).failure
    ? 'its deleter cannot be called with the object alone'
    : null;
}

export function checkAttributeDeletion(cx: Context, node: ast.Attribute, owner: Type): void {
  const { db } = cx;
  const { name } = node.attribute;
  if (!cx.sink || name === '') return;
  if (!checkPresence(cx, node, owner, lookupMember(db, owner, name))) return;
  const obstacle = alternativesOf(db, owner)
    .map((each) => deletionObstacle(db, each, name))
    .find(Boolean);
  if (obstacle) report(cx, 'invalid-assignment', node, `\`${name}\` cannot be deleted: ${obstacle}`);
  checkAccessor(cx, node, owner, 'deleter');
}
