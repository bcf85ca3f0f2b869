/** TypedDicts are related by their keys, whatever their classes. */
import { NEVER } from './constants';
import type { TypeDb } from './db';
import { isDisjoint } from './disjointness';
import { knownClassType, objectType, strType } from './known';
import type { ClassType, TypedDictField, TypedDictSchema, TypedDictType } from './model';
import { isAssignable, type Relation } from './relations';
import { schemaOf } from './views';

/** What the keys that a schema does not name may hold. An open one promises nothing about them. */
function otherKeysOf(db: TypeDb, schema: TypedDictSchema): TypedDictField {
  const { type = objectType(db), readOnly = true } = schema.extraItems ?? {};
  return { type, required: false, readOnly };
}

export type FieldProblem = 'missing' | 'optional' | 'required' | 'read-only' | 'type';

function fieldProblem(relation: Relation, mine: TypedDictField, wanted: TypedDictField): FieldProblem | null {
  if (wanted.required && !mine.required) return 'optional';
  if (wanted.readOnly) return relation.holds(mine.type, wanted.type) ? null : 'type';
  if (mine.readOnly && mine.type !== NEVER) return 'read-only';
  // The target would allow deleting it.
  if (mine.required && !wanted.required) return 'required';
  return relation.bothWays(mine.type, wanted.type) ? null : 'type';
}

/** The first key that keeps `source` from being a `target`; a null key stands for the extra items. */
export function typedDictMismatch(
  relation: Relation,
  source: TypedDictType,
  target: TypedDictType,
): { readonly key: string | null; readonly problem: FieldProblem } | null {
  const { db } = relation;
  const mine = schemaOf(db, source);
  const wanted = schemaOf(db, target);
  for (const [key, field] of wanted.fields) {
    const own = mine.fields.get(key);
    const problem = fieldProblem(relation, own ?? otherKeysOf(db, mine), field);
    if (problem) return { key, problem: own ? problem : 'missing' };
  }
  if (!wanted.extraItems) return null;
  const others = otherKeysOf(db, wanted);
  for (const [key, field] of mine.fields) {
    const problem = wanted.fields.has(key) ? null : fieldProblem(relation, field, others);
    if (problem) return { key, problem };
  }
  const problem = fieldProblem(relation, otherKeysOf(db, mine), others);
  return problem && { key: null, problem };
}

export function typedDictRelation(relation: Relation, source: TypedDictType, target: TypedDictType): boolean {
  return typedDictMismatch(relation, source, target) === null;
}

/** `dict[str, V]`, when every key can be set to any `V` and deleted. */
export function typedDictAsDict(relation: Relation, type: TypedDictType): ClassType | null {
  const { db } = relation;
  const { fields, extraItems } = schemaOf(db, type);
  if (!extraItems || extraItems.readOnly || extraItems.type === NEVER) return null;
  for (const field of fields.values())
    if (fieldProblem(relation, field, { ...extraItems, required: false })) return null;
  return knownClassType(db, 'builtins.dict', [strType(db), extraItems.type]);
}

/** No one field can serve as both. */
function fieldsConflict(db: TypeDb, a: TypedDictField, b: TypedDictField): boolean {
  if ((a.required && !b.required && !b.readOnly) || (b.required && !a.required && !a.readOnly)) return true;
  if (!a.readOnly && !isAssignable(db, a.type, b.type)) return true;
  if (!b.readOnly && !isAssignable(db, b.type, a.type)) return true;
  return (a.required || b.required) && isDisjoint(db, a.type, b.type);
}

export function areTypedDictsDisjoint(db: TypeDb, left: TypedDictType, right: TypedDictType): boolean {
  const a = schemaOf(db, left);
  const b = schemaOf(db, right);
  for (const key of new Set([...a.fields.keys(), ...b.fields.keys()]))
    if (fieldsConflict(db, a.fields.get(key) ?? otherKeysOf(db, a), b.fields.get(key) ?? otherKeysOf(db, b)))
      return true;
  return fieldsConflict(db, otherKeysOf(db, a), otherKeysOf(db, b));
}
