/** What a field gives when it is read on an instance, and what it takes. */
import { argumentOf } from '../../inference/annotations';
import { lineageOf } from '../../inference/classes';
import { typeOfExpression } from '../../inference/expressions';
import { writtenMember } from '../../inference/members';
import type { Program } from '../../inference/program';
import { NodeKind } from '../../syntax/ast';
import { ANY, UNKNOWN } from '../../types/constants';
import { isNone, knownInstance, noneType } from '../../types/known';
import { TypeKind, type ClassInfo, type Type } from '../../types/model';
import { signaturesOf } from '../../types/signatures';
import { filterUnion, union2, unionOf } from '../../types/unions';
import { libraryInstance } from '../names';
import { hasInBody, optionOf, textOf } from '../reading';
import { customClassesOf, fieldFlag, fieldsOf, primaryKeyOf } from './fields';
import type { FieldDeclaration, ModelField } from './fields';
import { isAbstract, isDjangos, mayGainFields, modelInstance } from './models';
import { relationKindOf, targetOf } from './relations';

export interface FieldValue {
  readonly value: Type;
  readonly accepted: Type;
}

const ANYTHING: FieldValue = { value: UNKNOWN, accepted: UNKNOWN };

const [STR, INT, FLOAT, DECIMAL] = ['builtins.str', 'builtins.int', 'builtins.float', 'decimal.Decimal'];
const TEXT = [STR, INT, 'uuid.UUID', 'django.utils.functional.Promise'];

/** By Django's class: the class of the value, then those that Django converts to it. `*` is anything. */
const VALUES: ReadonlyMap<string, readonly string[]> = new Map([
  ['CharField', TEXT],
  ['TextField', TEXT],
  ['FilePathField', [STR, 'pathlib.PurePath']],
  ['IPAddressField', [STR]],
  ['GenericIPAddressField', [STR, 'ipaddress.IPv4Address', 'ipaddress.IPv6Address']],
  ['IntegerField', [INT, FLOAT, DECIMAL, STR]],
  ['FloatField', [FLOAT, INT, DECIMAL, STR]],
  ['DecimalField', [DECIMAL, INT, FLOAT, STR]],
  ['BooleanField', ['builtins.bool', INT]],
  ['DateField', ['datetime.date', STR]],
  ['DateTimeField', ['datetime.datetime', 'datetime.date', STR]],
  ['TimeField', ['datetime.time', 'datetime.datetime', STR]],
  ['DurationField', ['datetime.timedelta', STR]],
  ['UUIDField', ['uuid.UUID', STR, INT]],
  ['BinaryField', ['builtins.bytes', 'builtins.bytearray', 'builtins.memoryview']],
  ['FileField', ['django.db.models.fields.files.FieldFile', '*']],
  ['ImageField', ['django.db.models.fields.files.ImageFieldFile', '*']],
]);

/** A custom field with one of these decides itself what is read from it. */
const CONVERTERS = ['from_db_value', 'descriptor_class', '__get__', 'get_db_converters', 'to_python'];

/** Keys may refer to one another in a ring. */
const MAX_KEY_HOPS = 8;

function instanceNamed(db: Program, name: string): Type {
  if (name === '*') return ANY;
  return name.startsWith('django.') ? libraryInstance(db, name) : knownInstance(db, name);
}

export function djangoClassNames(db: Program, { cls }: FieldDeclaration): string[] {
  return cls ? lineageOf(db, cls).flatMap((each) => (isDjangos(each) ? each.name : [])) : [];
}

/** The field that `ArrayField` and `GeneratedField` are given. */
function innerField(db: Program, field: FieldDeclaration, name: string): FieldDeclaration | null {
  const node = field.call && argumentOf(field.call.node, 0, name);
  if (!field.call || node?.kind !== NodeKind.Call) return null;
  const { scope } = field.call;
  const callee = typeOfExpression(db, scope, node.callee);
  return callee.kind === TypeKind.Class ? { ...field, cls: callee.info, call: { scope, node } } : null;
}

function convertedValue(db: Program, custom: readonly ClassInfo[]): FieldValue {
  const converter = custom.map((each) => writtenMember(db, each, 'from_db_value').type).find(isFunction);
  const returned =
    converter?.kind === TypeKind.Function ? signaturesOf(db, converter)[0].returnType : UNKNOWN;
  const hasDescriptor = custom.some(
    (each) => hasInBody(each, 'descriptor_class') || hasInBody(each, '__get__'),
  );
  const isPlain = !hasDescriptor && db.facts.classTypeParameters(custom[0]).length === 0;
  return isPlain
    ? { value: filterUnion(db, returned, (member) => !isNone(member)), accepted: UNKNOWN }
    : ANYTHING;
}

function isFunction({ kind }: Type): boolean {
  return kind === TypeKind.Function;
}

/** Apart from `None` and expressions. */
function storedValue(db: Program, field: FieldDeclaration): FieldValue {
  const custom = customClassesOf(db, field);
  if (custom.some((each) => CONVERTERS.some((name) => hasInBody(each, name))))
    return convertedValue(db, custom);
  const names = djangoClassNames(db, field);
  if (names.includes('ArrayField') || names.includes('GeneratedField')) {
    const isArray = names.includes('ArrayField');
    const inner = innerField(db, field, isArray ? 'base_field' : 'output_field');
    const value = inner ? withNone(db, inner, storedValue(db, inner)).value : UNKNOWN;
    return { value: isArray ? knownInstance(db, 'builtins.list', [value]) : value, accepted: UNKNOWN };
  }
  const classes = names.map((name) => VALUES.get(name)).find(Boolean);
  if (!classes) return names.includes('JSONField') ? { value: ANY, accepted: ANY } : ANYTHING;
  const types = classes.map((name) => instanceNamed(db, name));
  const isLenient = classes.includes('*') || custom.some((each) => hasInBody(each, 'get_prep_value'));
  return { value: types[0], accepted: isLenient ? ANY : unionOf(db, types) };
}

function withNone(db: Program, field: FieldDeclaration, { value, accepted }: FieldValue): FieldValue {
  const names = djangoClassNames(db, field);
  const isNullable = names.includes('NullBooleanField') || fieldFlag(db, field, 'null');
  // An empty file field still gives a `FieldFile`.
  const readsNone = isNullable && value.kind !== TypeKind.Dynamic && !names.includes('FileField');
  // A key is cleared to copy a row, and the model may fill a blank field before it is saved.
  const takesNone =
    isNullable !== false || ['primary_key', 'blank'].some((name) => fieldFlag(db, field, name) !== false);
  return {
    value: readsNone ? union2(db, value, noneType(db)) : value,
    accepted: takesNone ? union2(db, accepted, noneType(db)) : accepted,
  };
}

function withExpressions(db: Program, { value, accepted }: FieldValue): FieldValue {
  if (accepted.kind === TypeKind.Dynamic) return { value, accepted };
  const expressions = ['Combinable', 'BaseExpression'].map((name) =>
    libraryInstance(db, `django.db.models.expressions.${name}`),
  );
  return { value, accepted: unionOf(db, [accepted, ...expressions.filter((type) => type !== UNKNOWN)]) };
}

/** What the column of a foreign key holds. */
function referencedKey(db: Program, field: ModelField, hops: number): FieldValue {
  const target = targetOf(db, field);
  if (!target || hops > MAX_KEY_HOPS) return ANYTHING;
  const option = optionOf(field.call, 'to_field');
  const key = option ? fieldsOf(db, target).get(textOf(db, option) ?? '') : primaryKeyOf(db, target);
  if (option && !key) return ANYTHING;
  return bareKey(db, target, key ?? null, hops + 1);
}

function bareKey(db: Program, model: ClassInfo, key: ModelField | null, hops: number): FieldValue {
  if (key) return relationKindOf(db, key) ? referencedKey(db, key, hops) : storedValue(db, key);
  const mayHaveOtherKey = isAbstract(db, model) || mayGainFields(db, model) || fieldsOf(db, model).has('id');
  if (mayHaveOtherKey) return ANYTHING;
  const value = knownInstance(db, INT);
  return { value, accepted: union2(db, value, knownInstance(db, STR)) };
}

/** `pk`, and the `id` that Django adds. */
export function primaryKeyValue(db: Program, model: ClassInfo): FieldValue {
  const { value, accepted } = bareKey(db, model, primaryKeyOf(db, model), 0);
  return withExpressions(db, { value, accepted: union2(db, accepted, noneType(db)) });
}

/** `author_id`. */
export function keyValue(db: Program, field: ModelField): FieldValue {
  return withExpressions(db, withNone(db, field, referencedKey(db, field, 0)));
}

/** For any field but a relation to many. */
export function fieldValue(db: Program, field: ModelField): FieldValue {
  const isRelation = relationKindOf(db, field) !== null;
  const target = isRelation ? targetOf(db, field) : null;
  const related = target ? modelInstance(db, target) : UNKNOWN;
  const found = isRelation
    ? withNone(db, field, { value: related, accepted: related })
    : withExpressions(db, withNone(db, field, storedValue(db, field)));
  const value = field.annotatedValue;
  return value ? { value, accepted: union2(db, value, found.accepted) } : found;
}
