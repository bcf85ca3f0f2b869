/**
 * Overrides other than of a method by a method. Code that holds a base must still be able to read
 * and write the attribute:
 *
 *     class Base:
 *         size: int
 *     class Child(Base):
 *         size: bool  # `base.size = 5` would break it
 */
import type { RuleName } from '../diagnostics/registry';
import {
  bodyOf,
  isEnumClass,
  isKeywordOnlyMarker,
  isNamedTupleClass,
  tupleFieldMember,
} from '../inference/classes';
import { relatedPlace, report, type Context, inScope } from '../inference/context';
import { isMissing } from '../inference/members';
import type { Program } from '../inference/program';
import { type Definition, DefinitionKind, type Scope } from '../semantic/model';
import { attributesAssignedBy } from '../semantic/statements';
import { NodeKind } from '../syntax/ast';
import { NEVER } from '../types/constants';
import { instanceOf } from '../types/create';
import { display, displayPair } from '../types/display';
import { type ClassType, type Type } from '../types/model';
import { isAssignable } from '../types/relations';
import { inheritsFrom } from '../types/views';
import { contractOf, isPrivate, type Contract } from './attribute-contracts';

/** Each class has its own of these, which says nothing about its subclasses. */
const PER_CLASS_NAMES: ReadonlySet<string> = new Set([
  '__class__',
  '__dict__',
  '__hash__',
  '__init__',
  '__init_subclass__',
  '__match_args__',
  '__new__',
  '__post_init__',
  '__slots__',
]);

interface Breach {
  readonly rule: RuleName;
  readonly reason: () => string;
}

/** A class variable and an instance variable are not written in the same way. */
function kindBreach(own: Contract, inherited: Contract): Breach | null {
  const rule = 'incompatible-attribute-override';
  if (own.isFinal || own.definition.kind !== DefinitionKind.AnnotatedAssignment) return null;
  if (own.kind === 'class-variable' && (inherited.kind === 'variable' || inherited.kind === 'value'))
    return { rule, reason: () => 'a class variable cannot take the place of an instance variable' };
  if (own.kind === 'variable' && inherited.kind === 'class-variable')
    return { rule, reason: () => 'an instance variable cannot take the place of a class variable' };
  return null;
}

/** A class variable is written on the class, where no property or other descriptor sees it. */
function isComparable(own: Contract, inherited: Contract): boolean {
  if (inherited.isFinal || own.kind === 'value' || inherited.kind === 'value') return false;
  if (inherited.kind === 'class-variable') return own.kind !== 'assigned' && !own.isFinal;
  if (own.kind === 'class-variable') return inherited.kind !== 'assigned' && inherited.kind !== 'object';
  return own.kind !== 'method' || inherited.kind !== 'method';
}

function typeBreach(db: Program, own: Contract, inherited: Contract): Breach | null {
  if (!isComparable(own, inherited)) return null;
  const hasProperty = own.kind === 'property' || inherited.kind === 'property';
  const rule = hasProperty ? 'incompatible-property-override' : 'incompatible-attribute-override';
  if (!isAssignable(db, own.read, inherited.read))
    return {
      rule,
      reason() {
        const [given, wanted] = displayPair(db, own.read, inherited.read);
        return `\`${given}\` is not assignable to \`${wanted}\``;
      },
    };
  const isMethodOnly = inherited.kind === 'method' || (own.kind === 'method' && inherited.kind === 'object');
  const wanted = isMethodOnly ? null : inherited.write;
  if (!wanted || wanted === NEVER) return null;
  const isWrittenElsewhere =
    inherited.kind === 'class-variable'
      ? own.kind === 'property' || own.kind === 'object'
      : own.kind === 'class-variable';
  if (!own.write || isWrittenElsewhere)
    return { rule, reason: () => 'it can no longer be assigned in the same way' };
  if (isAssignable(db, wanted, own.write)) return null;
  return {
    rule: hasProperty ? rule : 'incompatible-mutable-override',
    reason: () => `it no longer accepts every \`${display(db, wanted)}\` that may be assigned to it`,
  };
}

function breachOf(db: Program, own: Contract, inherited: Contract): Breach | null {
  return kindBreach(own, inherited) ?? typeBreach(db, own, inherited);
}

/** Nothing writes through the declarations of `object`, such as that of `__doc__`. */
function inheritedContract(db: Program, base: ClassType, name: string, instance: Type): Contract | null {
  // Hiding the field of a named tuple has a rule of its own.
  if (isNamedTupleClass(db, base.info) && !isMissing(tupleFieldMember(db, base.info, name))) return null;
  const contract = contractOf(db, base, name, instance);
  return contract?.kind === 'variable' && base.info.known === 'builtins.object'
    ? { ...contract, kind: 'object', write: null }
    : contract;
}

/** The rule that an attribute of one base breaks by hiding that of another. */
export function inheritedAttributeConflict(
  db: Program,
  subject: ClassType,
  supplier: ClassType,
  base: ClassType,
  name: string,
): RuleName | null {
  if (PER_CLASS_NAMES.has(name)) return null;
  const instance = instanceOf(db, subject);
  const inherited = inheritedContract(db, base, name, instance);
  const used = inherited && contractOf(db, supplier, name, instance);
  return (used && typeBreach(db, used, inherited)?.rule) ?? null;
}

interface Inherited {
  readonly base: ClassType;
  readonly contract: Contract;
}

/** `size = 1` under a base's `size: int` keeps that declaration, and its value is checked as an assignment. */
function inForce(own: Contract, inherited: readonly Inherited[]): Contract {
  const { kind } = own.definition;
  if (
    kind === DefinitionKind.Function ||
    kind === DefinitionKind.Class ||
    kind === DefinitionKind.AnnotatedAssignment
  )
    return own;
  const nearest = inherited.find(({ contract }) => contract.kind !== 'value')?.contract;
  const isDeclared = nearest?.kind === 'variable' || nearest?.kind === 'class-variable';
  return isDeclared ? { ...nearest, definition: own.definition } : own;
}

/** Absent, or nothing but an undecorated `def`. The check of methods compares those. */
function isPlainMethod({ info }: ClassType, name: string): boolean {
  const body = bodyOf(info);
  if (!body) return true;
  const isPlain = ({ owner }: Definition): boolean =>
    owner.kind === NodeKind.FunctionDef && owner.decorators.length === 0;
  return body.definitionsOf(name).every(isPlain) && body.methodsAssigning(name).length === 0;
}

function checkAttribute(cx: Context, cls: ClassType, bases: readonly ClassType[], name: string): void {
  const { db } = cx;
  if (isPlainMethod(cls, name) && bases.every((base) => isPlainMethod(base, name))) return;
  const instance = instanceOf(db, cls);
  const inherited = bases.flatMap((base): Inherited[] => {
    const contract = inheritedContract(db, base, name, instance);
    return contract ? [{ base, contract }] : [];
  });
  const written = inherited.length > 0 ? contractOf(db, cls, name, instance) : null;
  if (!written || isKeywordOnlyMarker(written.read)) return;
  const own = inForce(written, inherited);
  for (const [position, { base, contract }] of inherited.entries()) {
    const breach = breachOf(db, own, contract);
    if (!breach) continue;
    const isPassedOn =
      inForce(
        contract,
        inherited.slice(position + 1).filter((later) => inheritsFrom(db, base.info, later.base.info)),
      ) !== contract;
    if (isPassedOn) continue;
    // A fault that a nearer base has already cannot be mended here.
    const isOld = (nearer: Inherited): boolean =>
      inheritsFrom(db, nearer.base.info, base.info) && breachOf(db, nearer.contract, contract) !== null;
    if (inherited.slice(0, position).some(isOld)) continue;
    const { scope, target } = contract.definition;
    return report(
      inScope(cx, own.definition.scope),
      breach.rule,
      own.definition.target,
      () => `\`${name}\` cannot override \`${base.info.name}.${name}\`: ${breach.reason()}`,
      { related: [relatedPlace(scope.file, target, `\`${base.info.name}.${name}\` is declared here`)] },
    );
  }
}

/** The names in a class's body, and those that its methods assign on their first parameter. */
function attributeNames(body: Scope): Set<string> {
  const methods = body.node.kind === NodeKind.ClassDef ? body.node.body : [];
  const assigned = methods.flatMap((each) =>
    each.kind === NodeKind.FunctionDef ? [...attributesAssignedBy(each)] : [],
  );
  return new Set([...body.names(), ...assigned]);
}

export function checkAttributeOverrides(
  cx: Context,
  cls: ClassType,
  body: Scope,
  ancestorsFor: (name: string) => readonly ClassType[],
): void {
  const { db } = cx;
  // The machinery of these classes replaces what their bodies define.
  if (isNamedTupleClass(db, cls.info)) return;
  const isEnum = isEnumClass(db, cls.info);
  for (const name of attributeNames(body)) {
    if (isPrivate(name) || PER_CLASS_NAMES.has(name)) continue;
    const bases = ancestorsFor(name).filter(({ info }) => !(isEnum && info.known?.startsWith('enum.')));
    checkAttribute(cx, cls, bases, name);
  }
}
