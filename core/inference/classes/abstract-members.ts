/** The members that a class leaves to its subclasses, and the calls that would reach one. */
import { DefinitionKind, type Definition, type Scope } from '../../semantic/model';
import { isBinding } from '../../semantic/place';
import { attributesAssignedBy } from '../../semantic/statements';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { classType, subclassOf } from '../../types/create';
import { knownClassType } from '../../types/known';
import { Presence, Qualifier, TypeKind } from '../../types/model';
import type { ClassInfo, FunctionInfo, Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { isAssignable } from '../../types/relations';
import { defineMemo } from '../../types/tables';
import { nominalClassOf } from '../../types/views';
import { relatedPlace, report, type Context } from '../context';
import { typeOfExpression } from '../expressions';
import {
  effectiveStatements,
  functionInfoOf,
  hasDecorator,
  methodKindOf,
  overloadsOf,
  owningClass,
} from '../functions';
import { isInTypeCheckingBlock, liveDefinitions, scopeDeclaration } from '../places';
import type { Program } from '../program';
import { bodyOf } from './class-info';
import { ownClassMember } from '../members';

export interface AbstractMember {
  readonly owner: ClassInfo;
  readonly definition: Definition;
}

const MAX_LISTED = 3;

/** The body does nothing, or only raises `NotImplementedError`. A stub does not show its bodies. */
function hasTrivialBody(db: Program, { scope, node }: FunctionInfo): boolean {
  if (scope.file.isStub) return false;
  const statements = effectiveStatements(node);
  if (statements.length !== 1) return statements.length === 0;
  const [only] = statements;
  if (only.kind !== NodeKind.Raise || !only.exception) return false;
  const raised = typeOfExpression(db, scope.file.index.scopeOf(node), only.exception);
  const cls = raised.kind === TypeKind.Class ? raised : nominalClassOf(db, raised);
  return cls?.info.known === 'builtins.NotImplementedError';
}

/** Marked as abstract, or a method of a protocol that has no implementation. */
function isAbstract(db: Program, method: FunctionInfo): boolean {
  if ([method, ...overloadsOf(db, method)].some((each) => hasDecorator(db, each, 'abc.abstractmethod')))
    return true;
  const owner = owningClass(db, method);
  if (!owner || !db.facts.isProtocolClass(owner) || isInTypeCheckingBlock(method.scope, method.node))
    return false;
  return hasTrivialBody(db, method);
}

function abstractDefinition(db: Program, body: Scope, name: string): Definition | undefined {
  const isProperty = body.definitionsOf(name).some(({ owner }) => isAccessor(owner, name));
  return (isProperty ? body.definitionsOf(name) : liveDefinitions(db, body, name)).find(
    (each) =>
      each.kind === DefinitionKind.Function && isAbstract(db, functionInfoOf(db, each.scope, each.owner)),
  );
}

/** A `def` under `@name.setter` or `@name.deleter`. */
export function isAccessor(node: ast.Node, name: string): boolean {
  return (
    node.kind === NodeKind.FunctionDef &&
    node.decorators.some(
      (each) =>
        each.kind === NodeKind.Attribute && each.value.kind === NodeKind.Name && each.value.name === name,
    )
  );
}

function implementsMember(db: Program, info: ClassInfo, name: string): boolean {
  const body = bodyOf(info);
  const live = body ? liveDefinitions(db, body, name) : [];
  if (!body || live.length === 0) return ownClassMember(db, info, name).presence !== Presence.Missing;
  // A `ClassVar` without a value is taken to be filled in at run time.
  return live.some(isBinding) || (scopeDeclaration(db, body, name).qualifiers & Qualifier.ClassVar) !== 0;
}

function isDecoratedFunction({ owner }: Definition): boolean {
  return owner.kind === NodeKind.FunctionDef && owner.decorators.length > 0;
}

const ownAbstractMethods = defineMemo((db: Program, owner: ClassInfo): readonly AbstractMember[] => {
  const body = bodyOf(owner);
  const members: AbstractMember[] = [];
  if (!body) return members;
  const needsDecorator = !db.facts.isProtocolClass(owner);
  for (const name of body.names()) {
    if (needsDecorator && !body.definitionsOf(name).some(isDecoratedFunction)) continue;
    const definition = abstractDefinition(db, body, name);
    if (definition) members.push({ owner, definition });
  }
  return members;
});

/** The abstract methods that nothing overrides. An unknown base may override those that come after it. */
export const abstractMethods = defineQuery<Program, ClassInfo, readonly AbstractMember[]>({
  compute(db, info) {
    const found = new Map<string, AbstractMember>();
    for (const base of [...db.facts.mro(classType(db, info))].reverse()) {
      if (base.kind === TypeKind.Dynamic) found.clear();
      if (base.kind !== TypeKind.Class || base.info.known === 'builtins.object') continue;
      const owner = base.info;
      for (const name of found.keys()) if (implementsMember(db, owner, name)) found.delete(name);
      for (const member of ownAbstractMethods(db, owner)) found.set(member.definition.place, member);
    }
    return [...found.values()];
  },
  seed: () => [],
  equal: (a, b) => a.length === b.length,
});

/** The variables that a protocol base declares, and that no class gives a value or declares again. */
const unsetProtocolVariables = defineMemo((db: Program, info: ClassInfo): readonly AbstractMember[] => {
  const mro = db.facts.mro(classType(db, info));
  if (mro.some((base) => base.kind === TypeKind.Dynamic)) return [];
  const classes = mro.flatMap((base) => (base.kind === TypeKind.Class ? [base.info] : []));
  const provides = (each: ClassInfo, name: string): boolean => {
    const body = bodyOf(each);
    if (body?.node.kind !== NodeKind.ClassDef) return true;
    if (body.definitionsOf(name).some((one) => isBinding(one) || !db.facts.isProtocolClass(each)))
      return true;
    return body.node.body.some(
      (one) => one.kind === NodeKind.FunctionDef && attributesAssignedBy(one).has(name),
    );
  };
  return classes.flatMap((owner) => {
    const body = owner.scope.file.isStub || !db.facts.isProtocolClass(owner) ? null : bodyOf(owner);
    return (body?.names() ?? [])
      .filter((name) => body && scopeDeclaration(db, body, name).qualifiers & Qualifier.ClassVar)
      .filter((name) => !classes.some((each) => provides(each, name)))
      .flatMap((name) => body?.definitionsOf(name).slice(0, 1) ?? [])
      .map((definition) => ({ owner, definition }));
  });
});

/** Python refuses to instantiate the class while it has abstract methods. */
export function hasAbstractMetaclass(db: Program, info: ClassInfo): boolean {
  const abcMeta = knownClassType(db, 'abc.ABCMeta');
  if (db.facts.isProtocolClass(info)) return true;
  return abcMeta !== null && isAssignable(db, db.facts.metaclass(info), subclassOf(db, abcMeta));
}

export function reportAbstractMembers(
  cx: Context,
  rule: 'abstract-method-in-final-class' | 'abstract-class-instantiation',
  at: ast.Span,
  lead: string,
  members: readonly AbstractMember[],
): void {
  if (members.length === 0) return;
  const listed = members.slice(0, MAX_LISTED);
  const names = listed.map(({ definition }) => `\`${definition.place}\``).join(', ');
  const more = members.length > listed.length ? ` and ${members.length - listed.length} more` : '';
  report(cx, rule, at, `${lead} ${names}${more}`, {
    ...(rule === 'abstract-class-instantiation' && { earlierRule: 'abstract-method-call' }),
    related: listed.map(({ owner, definition }) =>
      relatedPlace(definition.scope.file, definition.target, `\`${owner.name}\` leaves it to subclasses`),
    ),
  });
}

/** Reports a call that makes an abstract class's instance, or that runs a method with no body. */
export function checkAbstractCall(cx: Context, node: ast.Call, callee: Type): void {
  if (!cx.sink) return;
  if (callee.kind === TypeKind.Class) checkInstantiation(cx, node, callee.info);
  else if (node.callee.kind === NodeKind.Attribute) checkMethodCall(cx, node, node.callee.value, callee);
}

function checkInstantiation(cx: Context, node: ast.Call, info: ClassInfo): void {
  const { db } = cx;
  if (db.facts.isProtocolClass(info)) return;
  const methods = abstractMethods(db, info);
  const variables = db.isStricterThanTy ? unsetProtocolVariables(db, info) : [];
  if (methods.length + variables.length === 0) return;
  const lead = `\`${info.name}\` cannot be instantiated, since it does not implement`;
  reportAbstractMembers(cx, 'abstract-class-instantiation', node, lead, [...methods, ...variables]);
}

const lacksImplementation = defineMemo(
  (db: Program, method: FunctionInfo) =>
    !method.scope.file.isStub && isAbstract(db, method) && hasTrivialBody(db, method),
);

function checkMethodCall(cx: Context, node: ast.Call, owner: ast.Expression, callee: Type): void {
  const { db } = cx;
  const method = callee.kind === TypeKind.BoundMethod ? callee.method : callee;
  if (method.kind !== TypeKind.Function || !lacksImplementation(db, method.info)) return;
  const { info } = method;
  const isThroughSuper =
    owner.kind === NodeKind.Call && owner.callee.kind === NodeKind.Name && owner.callee.name === 'super';
  const definer = owningClass(db, info);
  const isExact = isThroughSuper
    ? db.isStricterThanTy && definer !== null && db.facts.isProtocolClass(definer) && returnsValue(info)
    : methodKindOf(db, info) !== 'instance' && typeOfExpression(db, cx.scope, owner).kind === TypeKind.Class;
  if (!isExact) return;
  report(
    cx,
    'abstract-method-call',
    node,
    `\`${info.name}\` is abstract, and has no implementation to call`,
    {
      related: [relatedPlace(info.scope.file, info.node.name, 'Defined here')],
    },
  );
}

function returnsValue({ node }: FunctionInfo): boolean {
  return node.returns !== null && node.returns.kind !== NodeKind.None;
}
