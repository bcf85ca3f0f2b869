/** Checks a class's members against those of its bases. */
import {
  abstractMethods,
  bodyOf,
  dataclassOptionsOf,
  explicitBases,
  inheritedLayouts,
  isAccessor,
  isNamedTupleClass,
  reportAbstractMembers,
} from '../inference/classes';
import { relatedPlace, report, type Context, wants } from '../inference/context';
import { functionInfoOf, hasDecorator, methodKindOf } from '../inference/functions';
import { liveDefinitions, reachableDefinitions, scopeDeclaration, scopeMember } from '../inference/places';
import type { Program } from '../inference/program';
import { isOverlay } from '../libraries/overlays';
import { DefinitionKind, type Definition, type Scope } from '../semantic/model';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import type { RuleName } from '../diagnostics/registry';
import type { RelatedPlace } from '../diagnostics/finding';
import { Presence, Qualifier, TypeKind } from '../types/model';
import type { ClassBase, ClassInfo, ClassType, FunctionInfo } from '../types/model';
import { defineMemberMemo } from '../types/tables';
import { ancestorOf, identityClass, inheritsFrom } from '../types/views';
import {
  incompatibilityOf,
  type MethodPair,
  repeatsSignature,
  type Incompatibility,
} from './method-compatibility';
import { leadingVariant, variantsOf } from './overloads';
import { classMember, methodDefinitions, mroForName, ownClassMember } from '../inference/members';
import { checkAttributeOverrides, inheritedAttributeConflict } from './attribute-overrides';
import { isPrivate } from './attribute-contracts';

/** Callers of a base's constructor do not expect to call a subclass's. */
const CONSTRUCTORS = new Set(['__init__', '__new__', '__init_subclass__', '__post_init__']);

/** `type` has these to spell `int | str`. A metaclass is free to give `|` another meaning. */
const UNION_MAKERS = new Set(['__or__', '__ror__']);

/** An enum's metaclass chooses these itself, whatever a mixin offers. */
const ENUM_MANAGED = new Set(['__repr__', '__str__', '__format__', '__reduce_ex__']);

/** A member of the class being checked. */
interface OwnMember {
  readonly cls: ClassType;
  readonly name: string;
  /** The definitions that reach the end of the class body. */
  readonly live: readonly Definition[];
  /** The first definition that can take effect. */
  readonly first: Definition;
  /** The bases that have a member of this name, in method resolution order. */
  readonly bases: readonly ClassType[];
}

/** An overlay is our description of a library, and not a promise that its authors made to subclasses. */
function isDescription(base: ClassBase): boolean {
  return base.kind === TypeKind.Class && isOverlay(base.info.scope.file);
}

function contractsAmong(ancestors: readonly ClassBase[]): ClassType[] {
  return ancestors.filter((base) => base.kind === TypeKind.Class).filter((base) => !isDescription(base));
}

export function checkOverrides(cx: Context, info: ClassInfo, header: ast.Span): void {
  const { db } = cx;
  const body = bodyOf(info);
  if (!body || db.facts.isTypedDictClass(info)) return;
  const cls = identityClass(db, info);
  const whole = db.facts.mro(cls);
  const ancestors = whole.slice(1);
  const othersAmong = (mro: readonly ClassBase[]): ClassType[] =>
    contractsAmong(mro).filter((base) => base.info !== info);
  const others = othersAmong(whole);
  const classesFor = (name: string): ClassType[] => {
    const mro = mroForName(db, cls, name);
    return mro === whole ? others : othersAmong(mro);
  };
  const hasUnknownBase = ancestors.some((base) => base.kind === TypeKind.Dynamic || isDescription(base));

  for (const name of body.names()) {
    const place = body.place(name);
    const live = liveDefinitions(db, body, name);
    if (!place || live.length === 0) continue;
    const classes = classesFor(name);
    const bases = isPrivate(name) ? [] : classes.filter((base) => defines(db, base.info, name));
    const member = { cls, name, live, first: reachableDefinitions(db, place).at(0) ?? live[0], bases };
    if (bases.length === 0) {
      const assigner =
        functionsAmong(db, live).length > 0 &&
        !isPrivate(name) &&
        classes.find((base) => assignsInMethods(db, base.info, name));
      if (assigner) checkOverrideIsMarked(cx, member, assigner);
      else if (!hasUnknownBase) checkNothingIsOverridden(cx, member);
      continue;
    }
    checkFinalMembers(cx, member);
    checkMethod(cx, member);
    checkOverrideIsMarked(cx, member, bases[0]);
  }
  checkAttributeOverrides(cx, cls, body, classesFor);
  checkInheritedConflicts(cx, cls, body, header);
  checkFinalClassIsConcrete(cx, info);
}

function checkFinalClassIsConcrete(cx: Context, info: ClassInfo): void {
  const { db } = cx;
  if (info.node.kind !== NodeKind.ClassDef || !db.facts.isFinalClass(info) || db.facts.isProtocolClass(info))
    return;
  const lead = `\`${info.name}\` is final, but does not implement`;
  reportAbstractMembers(
    cx,
    'abstract-method-in-final-class',
    info.node.name,
    lead,
    abstractMethods(db, info),
  );
}

function defines(db: Program, info: ClassInfo, name: string): boolean {
  return (
    ownClassMember(db, info, name).presence !== Presence.Missing || definitionsIn(db, info, name).length > 0
  );
}

function assignsInMethods(db: Program, info: ClassInfo, name: string): boolean {
  return methodDefinitions(db, info, name, 'instance').length > 0;
}

function definitionsIn(db: Program, info: ClassInfo, name: string): readonly Definition[] {
  const body = bodyOf(info);
  return body ? liveDefinitions(db, body, name) : [];
}

function functionsAmong(db: Program, definitions: readonly Definition[]): FunctionInfo[] {
  return definitions
    .filter((each) => each.kind === DefinitionKind.Function)
    .map(({ scope, owner }) => functionInfoOf(db, scope, owner));
}

/** The functions behind a member. The getter of a property stands for its setter and deleter. */
function methodsOf(db: Program, live: readonly Definition[]): FunctionInfo[] {
  return functionsAmong(db, live).map((method) =>
    isAccessor(method.node, method.name)
      ? functionsAmong(db, method.scope.definitionsOf(method.name))[0]
      : method,
  );
}

function isMarked(db: Program, method: FunctionInfo, decorator: string): boolean {
  return variantsOf(db, method).some((variant) => hasDecorator(db, variant, decorator));
}

function definedAt(db: Program, base: ClassType, name: string, message: string): RelatedPlace[] {
  const definition = definitionsIn(db, base.info, name).at(0);
  return definition ? [relatedPlace(definition.scope.file, definition.target, message)] : [];
}

function checkNothingIsOverridden(cx: Context, { cls, name, live }: OwnMember): void {
  const { db } = cx;
  const marked = methodsOf(db, live).find((method) => isMarked(db, method, 'typing.override'));
  if (!marked || isNamedTupleMethod(db, cls, name)) return;
  const message = `\`${name}\` is marked \`@override\`, but no base of \`${cls.info.name}\` has it`;
  report(cx, 'invalid-explicit-override', leadingVariant(db, marked).node.name, message);
}

function isNamedTupleMethod(db: Program, cls: ClassType, name: string): boolean {
  const fallback = isNamedTupleClass(db, cls.info)
    ? db.facts.knownClass('_typeshed._type_checker_internals.NamedTupleFallback')
    : null;
  return fallback !== null && defines(db, fallback, name);
}

/** Each `def` that lasts needs the mark: those of two branches, and a property's getter and setter. */
function checkOverrideIsMarked(cx: Context, { name, live }: OwnMember, base: ClassType): void {
  const { db } = cx;
  if (CONSTRUCTORS.has(name) || !wants(cx, 'missing-override-decorator')) return;
  const message = `\`${name}\` overrides \`${base.info.name}.${name}\`, but is not marked \`@override\``;
  for (const method of new Set([...methodsOf(db, live), ...functionsAmong(db, live)])) {
    const leading = leadingVariant(db, method);
    if (!hasDecorator(db, leading, 'typing.override'))
      report(cx, 'missing-override-decorator', leading.node.name, message);
  }
}

function checkFinalMembers(cx: Context, { name, live, first, bases }: OwnMember): void {
  const { db } = cx;
  const withFinalMethod = bases.find((base) => finalityOf(db, base.info, name).isFinalMethod);
  if (withFinalMethod) {
    const at = methodsOf(db, live).at(0)?.node.name ?? first.target;
    report(
      cx,
      'override-of-final-method',
      at,
      `\`${withFinalMethod.info.name}.${name}\` is final, so it cannot be overridden`,
      {
        related: definedAt(db, withFinalMethod, name, 'Marked `@final` here'),
      },
    );
  }
  const withFinalVariable = bases.find((base) => finalityOf(db, base.info, name).isFinalVariable);
  if (withFinalVariable) {
    const message = `\`${withFinalVariable.info.name}.${name}\` is \`Final\`, so it cannot be overridden`;
    report(cx, 'override-of-final-variable', first.target, message, {
      related: definedAt(db, withFinalVariable, name, 'Declared `Final` here'),
    });
  }
}

/** Memoised, since every subclass that overrides the member asks. */
const finalityOf = defineMemberMemo((db: Program, info: ClassInfo, name: string) => ({
  isFinalMethod: hasFinalMethod(db, info, name),
  isFinalVariable: (qualifiersOf(db, info, name) & Qualifier.Final) !== 0,
}));

function hasFinalMethod(db: Program, info: ClassInfo, name: string): boolean {
  const methods = methodsOf(db, definitionsIn(db, info, name));
  if (!methods.some((method) => isMarked(db, method, 'typing.final'))) return false;
  // A decorator that replaces the function also drops its mark.
  return ownClassMember(db, info, name).type.kind !== TypeKind.Callable;
}

function qualifiersOf(db: Program, info: ClassInfo, name: string): Qualifier {
  const body = bodyOf(info);
  const isAnnotated = body
    ?.definitionsOf(name)
    .some(({ kind }) => kind === DefinitionKind.AnnotatedAssignment);
  return body && isAnnotated ? scopeDeclaration(db, body, name).qualifiers : Qualifier.None;
}

function checkMethod(cx: Context, { cls, name, live, first, bases }: OwnMember): void {
  const { db } = cx;
  const { type } = scopeMember(db, first.scope, name);
  if (type.kind !== TypeKind.Function || (name === '__replace__' && dataclassOptionsOf(db, cls.info))) return;
  const isConstructor = CONSTRUCTORS.has(name);
  if (isConstructor && (name === '__init_subclass__' || !isMarked(db, type.info, 'typing.override'))) return;

  const [parent] = bases;
  if (isConstructor && parent.info.known === 'builtins.object') return;
  const isRepeat = repeatsSignature(db, type, classMember(db, parent, name).type);
  const faults = (isConstructor ? [parent] : bases).flatMap((base) => {
    const isParentsBase = inheritsFrom(db, parent.info, base.info);
    if ((isRepeat && isParentsBase) || (base.info.known === 'builtins.type' && UNION_MAKERS.has(name)))
      return [];
    const fault = incompatibilityOf(db, { name, subject: cls, supplier: cls, base });
    if (!fault) return [];
    // A fault that the parent has already cannot be mended here.
    const inherited =
      base !== parent &&
      isParentsBase &&
      incompatibilityOf(db, { name, subject: parent, supplier: parent, base });
    return inherited && (fault.losesKeyword || !inherited.losesKeyword) ? [] : [{ base, ...fault }];
  });
  const fault = faults.find(({ losesKeyword }) => !losesKeyword) ?? faults.at(0);
  if (!fault) return;
  const overridden = `\`${fault.base.info.name}.${name}\``;
  const advice =
    name === '__eq__' || name === '__ne__'
      ? ['Accept `object`, and return `NotImplemented` for other classes.']
      : [];
  const { at, closesList } = signatureExtent(live[live.length - 1]);
  report(
    cx,
    overrideRule(fault),
    at,
    `\`${name}\` is not compatible with ${overridden}, which it overrides`,
    {
      closesList,
      hints: [...fault.hints, ...advice],
      related: definedAt(db, fault.base, name, `${overridden} is defined here`),
    },
  );
}

function overrideRule({ losesKeyword }: Incompatibility): RuleName {
  return losesKeyword ? 'lost-keyword-for-regular-parameter' : 'incompatible-method-override';
}

/** From a method's name to the end of its signature, or the whole of `name = function`. */
function signatureExtent({ owner, target }: Definition): { at: ast.Span; closesList: boolean } {
  if (owner.kind !== NodeKind.FunctionDef)
    return { at: owner.kind === NodeKind.Assign ? owner : target, closesList: false };
  const last = owner.returns ?? owner.parameters.at(-1) ?? owner.typeParameters.at(-1) ?? owner.name;
  return { at: { start: owner.name.start, end: last.end }, closesList: owner.returns === null };
}

/** With several bases, the method that one supplies must keep the contracts of the others. */
function checkInheritedConflicts(cx: Context, cls: ClassType, body: Scope, header: ast.Span): void {
  const { db } = cx;
  const direct = explicitBases(db, cls.info).filter((base) => base.kind === TypeKind.Class);
  if (direct.length < 2 || cls.info.node.kind !== NodeKind.ClassDef) return;
  // Python refuses such a class altogether, and that has been reported.
  if (inheritedLayouts(db, cls.info).length > 1 || direct.some(({ info }) => db.facts.isFinalClass(info)))
    return;
  const ancestors = db.facts.mro(cls).slice(1);
  const classes = contractsAmong(ancestors);
  const firstUnknown = ancestors.findIndex((base) => base.kind === TypeKind.Dynamic);
  const seen = new Set(body.names());
  for (const supplier of classes) {
    if (firstUnknown >= 0 && ancestors.indexOf(supplier) > firstUnknown) return;
    const unrelated = classes
      .slice(classes.indexOf(supplier) + 1)
      .filter((base) => !ancestorOf(db, supplier, base.info));
    for (const name of bodyOf(supplier.info)?.names() ?? []) {
      if (seen.has(name) || definitionsIn(db, supplier.info, name).length === 0) continue;
      seen.add(name);
      if (CONSTRUCTORS.has(name) || isPrivate(name)) continue;
      for (const base of unrelated) {
        const rule = conflictBetween(db, { name, subject: cls, supplier, base });
        if (!rule) continue;
        const message = `\`${cls.info.name}\` inherits \`${supplier.info.name}.${name}\`, which is not compatible with \`${base.info.name}.${name}\``;
        report(cx, rule, header, message, {
          closesList: true,
          related: [
            ...definedAt(db, supplier, name, 'This one is used'),
            ...definedAt(db, base, name, 'This one is hidden'),
          ],
        });
        break;
      }
    }
  }
}

/** The rule that the supplier's member breaks by hiding the base's; null when it breaks none. */
function conflictBetween(db: Program, pair: MethodPair): RuleName | null {
  const { name, subject, supplier, base } = pair;
  if (definitionsIn(db, base.info, name).length === 0) return null;
  if (base.info.known === 'enum.Enum' && ENUM_MANAGED.has(name)) return null;
  const used = ownClassMember(db, supplier.info, name).type;
  const hidden = ownClassMember(db, base.info, name).type;
  if (used.kind !== TypeKind.Function || hidden.kind !== TypeKind.Function)
    return inheritedAttributeConflict(db, subject, supplier, base, name);
  if (used.info === hidden.info) return null;
  if (methodKindOf(db, used.info) !== methodKindOf(db, hidden.info)) return 'incompatible-method-override';
  const fault = incompatibilityOf(db, pair);
  return fault && overrideRule(fault);
}
