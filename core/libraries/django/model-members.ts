/** The attributes that Django's metaclass puts on a model. */
import { ordinaryParameter, synthesizedMethod } from '../../inference/classes';
import { selfType } from '../../inference/generics';
import { isDunder, managedAttribute } from '../../inference/members';
import type { Program } from '../../inference/program';
import { DefinitionKind, type Definition } from '../../semantic/model';
import { NodeKind, ParameterKind } from '../../syntax/ast';
import { ANY, NEVER, present, UNKNOWN } from '../../types/constants';
import { noneType, strType } from '../../types/known';
import type { ClassInfo, Member, Type } from '../../types/model';
import { parameter } from '../../types/signatures';
import { union2 } from '../../types/unions';
import { libraryInstance } from '../names';
import { optionOf, writerOf } from '../reading';
import { djangoClassNames, fieldValue, keyValue, primaryKeyValue, type FieldValue } from './field-values';
import { customClassesOf, fieldFlag, fieldsOf, primaryKeyOf, type ModelField } from './fields';
import { managerFor, managersOf, plainManager, relatedManager } from './managers';
import { hasTable, isAbstract, isRootModel, metaOption, modelInstance, modelLineage } from './models';
import { parentTables, relationKindOf, reverseRelations, targetOf, type ReverseRelation } from './relations';

/** A member, and what Go to definition leads to. */
export interface AddedMember {
  readonly member: Member;
  readonly cause: Definition | null;
}

function descriptor(db: Program, name: string, args: readonly Type[] = []): Type {
  return libraryInstance(db, `django.db.models.fields.related_descriptors.${name}`, args);
}

function column(db: Program, { value, accepted }: FieldValue, onClass?: Type): Member {
  const deferred = onClass ?? libraryInstance(db, 'django.db.models.query_utils.DeferredAttribute');
  return present(managedAttribute(db, deferred, value, accepted));
}

/** Django refuses an assignment to such an attribute, and asks for `.set()`. */
function manyRelated(db: Program, model: ClassInfo | null, isManyToMany: boolean): Member {
  const name = isManyToMany ? 'ManyToManyDescriptor' : 'ReverseManyToOneDescriptor';
  const onClass = descriptor(db, name, [model ? modelInstance(db, model) : UNKNOWN, ANY]);
  return present(managedAttribute(db, onClass, relatedManager(db, model, isManyToMany), NEVER));
}

function fieldMember(db: Program, field: ModelField): Member | null {
  if (!field.cls) return field.annotatedValue ? null : present(UNKNOWN);
  const kind = relationKindOf(db, field);
  const { definition } = field;
  const isStubbed = definition.scope.file.isStub && !field.call;
  // `CharField[str, str | None]` in a stub says all that its options would.
  const hasArguments =
    definition.kind === DefinitionKind.AnnotatedAssignment &&
    definition.owner.annotation.kind === NodeKind.Subscript;
  if (isStubbed && (kind || hasArguments || fieldValue(db, field).value === UNKNOWN)) return null;
  if (kind === 'many-to-many' || kind === 'generic')
    return field.annotatedValue ? null : manyRelated(db, targetOf(db, field), true);
  if (kind) {
    const name = kind === 'one-to-one' ? 'ForwardOneToOneDescriptor' : 'ForwardManyToOneDescriptor';
    return column(db, fieldValue(db, field), descriptor(db, name));
  }
  const value = fieldValue(db, field);
  // The stubs of a field that is not known here may have a `__get__`.
  if (value.value === UNKNOWN && writerOf(db, field.cls, '__get__')?.scope.file.isStub) return null;
  return column(
    db,
    value,
    customClassesOf(db, field).length > 0 || value.value === UNKNOWN ? UNKNOWN : undefined,
  );
}

export function reverseMember(db: Program, { kind, source, target }: ReverseRelation): Member {
  if (!target) return present(UNKNOWN);
  if (kind !== 'one-to-one') return manyRelated(db, source, kind === 'many-to-many');
  const value = modelInstance(db, source);
  const onClass = descriptor(db, 'ReverseOneToOneDescriptor', [modelInstance(db, target), value]);
  return present(managedAttribute(db, onClass, value, union2(db, value, noneType(db))));
}

function method(db: Program, model: ClassInfo, result: Type, takesKeywords = false): Member {
  const keywords = parameter({ kind: ParameterKind.KeywordVariadic, name: 'kwargs', type: ANY });
  return synthesizedMethod(db, modelInstance(db, model), takesKeywords ? [keywords] : [], result);
}

/** `author_id`, `get_binding_display`, `get_next_by_added`. */
function memberBesideField(db: Program, model: ClassInfo, name: string): AddedMember | null {
  const match = /^(?:get_(\w+)_display|get_(?:next|previous)_by_(\w+)|(\w+)_id)$/.exec(name);
  const field = match && fieldsOf(db, model).get(match[1] ?? match[2] ?? match[3]);
  if (!field) return null;
  const added = (member: Member): AddedMember => ({ member, cause: field.definition });
  if (!field.cls) return added(present(UNKNOWN));
  if (match[1]) {
    const mayHaveChoices =
      optionOf(field.call, 'choices') !== null || fieldFlag(db, field, 'choices') === null;
    return mayHaveChoices ? added(method(db, model, strType(db))) : null;
  }
  if (match[2]) {
    const isOrdered = djangoClassNames(db, field).includes('DateField') && !fieldFlag(db, field, 'null');
    return isOrdered ? added(method(db, model, modelInstance(db, model), true)) : null;
  }
  const kind = relationKindOf(db, field);
  return kind === 'many-to-one' || kind === 'one-to-one' ? added(column(db, keyValue(db, field))) : null;
}

/** The links from a model to the tables that it inherits, by name: `book_ptr`. */
export function parentLinks(db: Program, model: ClassInfo): Map<string, ClassInfo> {
  const parents = modelLineage(db, model).flatMap((each) =>
    hasTable(db, each) ? parentTables(db, each) : [],
  );
  return new Map(parents.map((parent) => [`${parent.name.toLowerCase()}_ptr`, parent]));
}

/** What `order_with_respect_to` adds to the model that has it, and to the one that it is about. */
function orderingMember(db: Program, model: ClassInfo, name: string): Member | null {
  const isOrdered = (each: ClassInfo): boolean => metaOption(db, each, 'order_with_respect_to') !== null;
  if (name === '_order') return isOrdered(model) ? present(UNKNOWN) : null;
  if (/^get_(next|previous)_in_order$/.test(name))
    return isOrdered(model) ? method(db, model, modelInstance(db, model)) : null;
  const [, verb, sourceName] = /^(get|set)_(\w+)_order$/.exec(name) ?? [];
  const isAbout = ({ source }: ReverseRelation): boolean =>
    source.name.toLowerCase() === sourceName && isOrdered(source);
  if (!verb || !reverseRelations(db, model).some(isAbout)) return null;
  const parameters =
    verb === 'set' ? [ordinaryParameter('id_list', ANY), ordinaryParameter('using', ANY, () => ANY)] : [];
  return synthesizedMethod(db, modelInstance(db, model), parameters, UNKNOWN);
}

function implicitMember(db: Program, model: ClassInfo, name: string): Member | null {
  if (name === 'id' && !isAbstract(db, model))
    return primaryKeyOf(db, model) ? null : column(db, primaryKeyValue(db, model));
  const parent = /_ptr(_id)?$/.test(name) ? parentLinks(db, model).get(name.replace(/_id$/, '')) : null;
  if (!parent) return orderingMember(db, model, name);
  const value = modelInstance(db, parent);
  return column(db, name.endsWith('_id') ? primaryKeyValue(db, parent) : { value, accepted: value });
}

/** A model has `objects` unless it, and each parent with a table, has a manager of its own. */
function hasAutomaticManager(db: Program, model: ClassInfo): boolean {
  return modelLineage(db, model).some((each) => !isAbstract(db, each) && managersOf(db, each).size === 0);
}

export function addedMember(db: Program, model: ClassInfo, name: string): AddedMember | null {
  if (isDunder(name)) return null;
  const added = (member: Member | null, cause: Definition | null = null): AddedMember | null =>
    member && { member, cause };
  const writer = writerOf(db, model, name);
  const self = selfType(db, model, null);
  if (writer && !isRootModel(writer)) {
    const field = fieldsOf(db, model).get(name);
    if (field) return added(fieldMember(db, field), field.definition);
    const manager = managersOf(db, model).get(name);
    return manager ? added(present(managerFor(db, manager, model, self))) : null;
  }
  if (name === 'objects')
    return hasAutomaticManager(db, model) ? added(present(plainManager(db, self))) : null;
  if (name === 'pk')
    return added(column(db, primaryKeyValue(db, model), UNKNOWN), primaryKeyOf(db, model)?.definition);
  if (writer) return null;
  const own = memberBesideField(db, model, name) ?? added(implicitMember(db, model, name));
  if (own || name.startsWith('_')) return own;
  const relation = reverseRelations(db, model).find(({ accessor }) => accessor === name);
  return relation ? added(reverseMember(db, relation), relation.cause) : null;
}
