/** A model's managers, and the methods that a manager takes over from its query set. */
import { bodyOf, derivesFrom, lineageOf, valueNodeOf } from '../../inference/classes';
import { typeOfExpression } from '../../inference/expressions';
import { lookupMember, writtenMember } from '../../inference/members';
import type { Program } from '../../inference/program';
import { DefinitionKind, type Definition, type Scope } from '../../semantic/model';
import { forEachStatement } from '../../semantic/statements';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { present, UNKNOWN } from '../../types/constants';
import { classType } from '../../types/create';
import { TypeKind, type ClassInfo, type ClassType, type Member, type Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { signaturesOf } from '../../types/signatures';
import { defineMemo, sameItems } from '../../types/tables';
import { identityClass } from '../../types/views';
import { instanceWith, libraryClass, libraryInstance } from '../names';
import { isOverlay, sourcesFirst } from '../overlays';
import {
  assignedInBody,
  classOfInstance,
  hasInBody,
  lastName,
  textOf,
  typeOfWritten,
  writerOf,
} from '../reading';
import { isDjangos, isRootModel, metaOption, modelInstance, modelOfInstance } from './models';
import {
  additionsOf,
  derivedClass,
  isManagerClass,
  isQuerySetClass,
  queryArguments,
  queryInstance,
} from './query-classes';

export const MANAGER = 'django.db.models.manager.Manager';
const QUERY_SET = 'django.db.models.query.QuerySet';

/** Public methods of a query set that Django keeps from managers. */
const QUERY_SET_ONLY: ReadonlySet<string> = new Set([
  'delete',
  'adelete',
  'as_manager',
  'resolve_expression',
]);

function managerInBody(db: Program, owner: ClassInfo, name: string): ClassType | null {
  const cls = classOfInstance(db, writtenMember(db, owner, name).type);
  return cls && isManagerClass(db, cls.info) ? cls : null;
}

const ownManagerNames = defineQuery<Program, ClassInfo, readonly string[]>({
  seed: () => [],
  equal: sameItems,
  compute(db, owner) {
    const body = isRootModel(owner) || owner.known ? null : bodyOf(owner);
    const mayBeManager = (scope: Scope, name: string): boolean =>
      scope.definitionsOf(name).some((definition) => {
        const value = valueNodeOf(definition);
        if (!value) return definition.kind === DefinitionKind.AnnotatedAssignment;
        // Inferring each field's call only to learn that it is none would be slow.
        return value.kind === NodeKind.Call
          ? !/(Field|Key)$/.test(lastName(value.callee) ?? '')
          : value.kind === NodeKind.Name;
      });
    return body?.names().filter((name) => mayBeManager(body, name) && managerInBody(db, owner, name)) ?? [];
  },
});

/** By name, the default one first. Empty when Django adds `objects`. */
export const managersOf = defineMemo((db: Program, model: ClassInfo): ReadonlyMap<string, ClassType> => {
  const managers = new Map<string, ClassType>();
  for (const owner of lineageOf(db, model)) {
    for (const name of ownManagerNames(db, owner)) {
      const manager = writerOf(db, model, name) === owner ? managerInBody(db, owner, name) : null;
      if (manager) managers.set(name, manager);
    }
  }
  return managers;
});

/** A manager that names its model keeps it, unless an heir of that model has inherited the manager. */
export function managerFor(db: Program, manager: ClassType, model: ClassInfo, instance: Type): Type {
  const [written] = queryArguments(db, manager);
  const named = written?.kind === TypeKind.Instance ? modelOfInstance(db, written) : null;
  const isKept = named !== null && (named === model || !derivesFrom(db, model, named));
  return queryInstance(db, manager, isKept ? written : instance);
}

function defaultManagerOf(db: Program, model: ClassInfo): ClassType | null {
  const managers = managersOf(db, model);
  const [first = null] = managers.values();
  return managers.get(textOf(db, metaOption(db, model, 'default_manager_name')) ?? '') ?? first;
}

/** `author.book_set` and `book.tags`, which have the methods of the model's default manager. */
export function relatedManager(db: Program, model: ClassInfo | null, isManyToMany: boolean): Type {
  const name = isManyToMany ? 'ManyRelatedManager' : 'RelatedManager';
  const related =
    libraryClass(db, `django.db.models.fields.related_descriptors.${name}`) ??
    libraryClass(db, `django.db.models.manager.${name}`);
  if (!related || !model) return UNKNOWN;
  const instance = modelInstance(db, model);
  const manager = defaultManagerOf(db, model);
  if (manager && !(isDjangos(manager.info) && manager.info.name === 'Manager'))
    return instanceWith(db, derivedClass(db, manager, { related }), [instance]);
  // A manager that cannot be read may have any method.
  const writer = writerOf(db, model, 'objects');
  return !manager && writer && !isRootModel(writer) ? UNKNOWN : instanceWith(db, related, [instance]);
}

export function plainManager(db: Program, instance: Type): Type {
  return libraryInstance(db, MANAGER, [instance]);
}

/** A class, `inherited` for what `super().get_queryset()` gives, or null when it cannot be told. */
type QuerySetSource = ClassType | 'inherited' | null;

function customQuerySet(db: Program, cls: ClassType | null): ClassType | null {
  return cls && isQuerySetClass(db, cls.info) && !isDjangos(cls.info) ? cls : null;
}

/** Follows `BookQuerySet(self.model).filter(...)` to the start of the chain. */
function sourceOfChain(db: Program, scope: Scope, node: ast.Expression): QuerySetSource {
  if (node.kind === NodeKind.Attribute) return sourceOfChain(db, scope, node.value);
  if (node.kind === NodeKind.Name) {
    const first = valueNodeOf(scope.definitionsOf(node.name).at(0));
    return first && first.end <= node.start ? sourceOfChain(db, scope, first) : null;
  }
  if (node.kind !== NodeKind.Call) return null;
  const name = lastName(node.callee);
  if (name === 'super' || name === '_queryset_class') return 'inherited';
  const callee = /^[A-Z]/.test(name ?? '') ? typeOfExpression(db, scope, node.callee) : null;
  if (callee?.kind === TypeKind.Class) return isQuerySetClass(db, callee.info) ? callee : null;
  return sourceOfChain(db, scope, node.callee);
}

function ownQuerySetSource(db: Program, manager: ClassInfo): QuerySetSource {
  const added = additionsOf(db, manager)?.querySet;
  if (added) return classType(db, added);
  if (isDjangos(manager)) return 'inherited';
  const assigned = assignedInBody(db, manager, '_queryset_class');
  const named = assigned && typeOfWritten(db, assigned);
  if (named) return named.kind === TypeKind.Class ? customQuerySet(db, named) : null;
  if (!hasInBody(manager, 'get_queryset')) return 'inherited';
  const method = writtenMember(db, manager, 'get_queryset').type;
  if (method.kind !== TypeKind.Function) return null;
  const { node, scope } = method.info;
  const declared = node.returns && classOfInstance(db, signaturesOf(db, method)[0].returnType);
  if (customQuerySet(db, declared)) return declared;
  const sources = new Set<QuerySetSource>();
  forEachStatement(node.body, (statement) => {
    if (statement.kind === NodeKind.Return && statement.value)
      sources.add(sourceOfChain(db, scope.file.index.scopeOf(node), statement.value));
  });
  const [only] = sources;
  return sources.size === 1 ? only : null;
}

/** The class of what a manager's `filter` gives; null when it cannot be told. */
const querySetOf = defineQuery<Program, ClassInfo, ClassType | null>({
  seed: () => null,
  compute(db, manager) {
    for (const ancestor of lineageOf(db, manager)) {
      const source = ownQuerySetSource(db, ancestor);
      if (source !== 'inherited') return source;
    }
    const plain = libraryClass(db, QUERY_SET);
    return plain && classType(db, plain);
  },
});

function isDjangoMethod(db: Program, name: string): boolean {
  const plain = libraryClass(db, QUERY_SET);
  return plain !== null && writerOf(db, plain, name) !== null;
}

/** A method that a manager hands on to its query set, bound to such a query set. */
export function forwardedMethod(db: Program, manager: ClassInfo, name: string): Member | null {
  const isRoot = isOverlay(manager.scope.file) && manager.name === 'BaseManager';
  const choosesQuerySet = hasInBody(manager, 'get_queryset') || hasInBody(manager, '_queryset_class');
  if (!isRoot && !additionsOf(db, manager) && (isDjangos(manager) || !choosesQuerySet)) return null;
  if (name.startsWith('_') || QUERY_SET_ONLY.has(name)) return null;
  const method = name === 'get_queryset' ? 'all' : name;
  const isCopied = lineageOf(db, manager).some((each) => additionsOf(db, each)?.querySet);
  const writer = writerOf(db, manager, name);
  if ((writer && !isDjangos(writer)) || !(isCopied || isDjangoMethod(db, method))) return null;
  const querySet = querySetOf(db, manager);
  if (!querySet) return name === 'model' || name === 'db' ? null : present(UNKNOWN);
  // django-stubs has these on the manager already.
  if (isDjangos(querySet.info) && !isRoot) return null;
  const [model = UNKNOWN] = queryArguments(db, identityClass(db, manager));
  const owner = writerOf(db, querySet.info, method);
  const definition = owner && bodyOf(owner)?.definitionsOf(method).at(-1);
  if (definition?.kind !== DefinitionKind.Function) return null;
  const { type } = lookupMember(db, queryInstance(db, querySet, model), method);
  if (type.kind === TypeKind.BoundMethod) return present(type);
  return isDjangoMethod(db, method) ? null : present(UNKNOWN);
}

/** Where a method is written that the manager has only from its query set. */
export function forwardedDefinition(db: Program, manager: ClassInfo, name: string): Definition | null {
  const querySet = writerOf(db, manager, name) ? null : querySetOf(db, manager);
  const classes = querySet ? sourcesFirst(lineageOf(db, querySet.info)) : [];
  return classes.flatMap((each) => bodyOf(each)?.definitionsOf(name) ?? []).at(0) ?? null;
}

/** The class that `from_queryset` makes; the manager's own when the query set adds nothing. */
export function managerWithMethodsOf(db: Program, manager: ClassType, querySet: ClassInfo): ClassType {
  const addsNothing = lineageOf(db, querySet).every(
    (each) => isDjangos(each) || each.known || bodyOf(each)?.names().length === 0,
  );
  return addsNothing ? manager : classType(db, derivedClass(db, manager, { querySet }));
}
