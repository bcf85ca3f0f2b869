/** Enums: which names are members, and what their values are. */
import { DefinitionKind, type Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { enumLiteral, strLiteral } from '../../types/create';
import { isKnownInstance } from '../../types/known';
import { LiteralKind, TypeKind, type ClassInfo, type EnumLiteral, type Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { sameItems } from '../../types/tables';
import { unionOf } from '../../types/unions';
import { assignedType } from '../definitions';
import { descriptorMethod, isMissing, ownClassMember } from '../members';
import { liveDefinitions } from '../places';
import type { Program } from '../program';
import { givesValue, valueNodeOf } from './annotated-fields';
import { bodyOf, recipeOf } from './class-info';
import { EnumRecipe } from './enum-calls';
import {
  convertValue,
  customMember,
  fillAutomaticValues,
  hasCustomMetaclass,
  integerIn,
  valueRulesOf,
} from './enum-values';
import { metaclassOf } from './metaclass';
import { derivesFromKnown, lineageOf } from './mro';
import { namesIn } from './synthesized';

/** A would-be member as it is written, before aliases and `auto()` are worked out. */
export interface EnumEntry {
  readonly name: string;
  /** Null for `auto()`. */
  readonly value: Type | null;
  /** The earlier name that is written as its value. */
  readonly repeats: string | null;
}

export interface EnumModel {
  /** The names of the members, without aliases. */
  readonly names: readonly string[];
  /** From every name, aliases included, to that of its member. */
  readonly canonical: ReadonlyMap<string, string>;
  readonly values: ReadonlyMap<string, Type>;
  /** Other instances may exist: flags combine, and `_missing_` or a metaclass can make more. */
  readonly isOpen: boolean;
}

export const isEnumClass = defineQuery<Program, ClassInfo, boolean>({
  seed: () => false,
  compute(db, info) {
    if (info.known?.startsWith('builtins.') || info.known?.startsWith('typing.')) return false;
    const metaclass = metaclassOf(db, info);
    return metaclass.kind === TypeKind.Class && derivesFromKnown(db, metaclass.info, 'enum.EnumMeta');
  },
});

function ignoredNames(db: Program, body: Scope): readonly string[] {
  const value = valueNodeOf(liveDefinitions(db, body, '_ignore_').at(-1));
  return (value && namesIn(db, body, value)) ?? [];
}

/** Private, dunder and sunder names never make members. */
function isReserved(name: string): boolean {
  return name.startsWith('__') || /^_[^_].*_$/.test(name);
}

/** The `x` of `enum.member(x)` or `enum.nonmember(x)`. */
export function wrappedBy(type: Type, wrapper: 'enum.member' | 'enum.nonmember'): Type | null {
  return type.kind === TypeKind.Instance && type.cls.info.known === wrapper
    ? (type.cls.args?.[0] ?? UNKNOWN)
    : null;
}

function staysAttribute(db: Program, value: Type): boolean {
  if (
    value.kind === TypeKind.Function ||
    value.kind === TypeKind.Callable ||
    wrappedBy(value, 'enum.nonmember')
  )
    return true;
  const mayBeDescriptor = value.kind === TypeKind.Instance || value.kind === TypeKind.Known;
  return mayBeDescriptor && !isMissing(descriptorMethod(db, value, '__get__'));
}

function entryOf(db: Program, body: Scope, name: string): EnumEntry | null {
  const bindings = liveDefinitions(db, body, name).filter(givesValue);
  if (bindings.length === 0) return null;
  const value = unionOf(
    db,
    bindings.map((binding) => assignedType(db, binding)),
  );
  const wrapped = wrappedBy(value, 'enum.member');
  const isDefinition = bindings.some(
    ({ kind }) => kind === DefinitionKind.Function || kind === DefinitionKind.Class,
  );
  if (!wrapped && (isDefinition || staysAttribute(db, value))) return null;
  const node = bindings.length === 1 ? valueNodeOf(bindings[0]) : null;
  return {
    name,
    value: isKnownInstance(value, 'enum.auto') ? null : (wrapped ?? value),
    repeats: node?.kind === NodeKind.Name ? node.name : null,
  };
}

export function enumEntries(db: Program, info: ClassInfo): readonly EnumEntry[] {
  const body = bodyOf(info);
  if (!body) {
    const recipe = recipeOf(db, info);
    return recipe instanceof EnumRecipe ? recipe.entries : [];
  }
  const ignored = ignoredNames(db, body);
  return body
    .names()
    .flatMap((name) => (isReserved(name) || ignored.includes(name) ? [] : (entryOf(db, body, name) ?? [])));
}

/** Equal keys mean equal values at run time. */
function valueKey(value: Type): string | null {
  if (value.kind !== TypeKind.Literal || value.literalKind === LiteralKind.Enum) return null;
  const integer = integerIn(value);
  return integer === null ? `${value.literalKind} ${String(value.value)}` : String(integer);
}

function buildModel(db: Program, info: ClassInfo): EnumModel | null {
  const entries = enumEntries(db, info);
  if (entries.length === 0) return null;
  const rules = valueRulesOf(db, info);
  const written = fillAutomaticValues(db, rules, entries);
  const canonical = new Map<string, string>();
  const values = new Map<string, Type>();
  const owners = new Map<string | null, string>();
  entries.forEach(({ name, repeats }, index) => {
    const value = convertValue(db, rules, written[index]);
    const key = rules.isOpaque ? null : (valueKey(value) ?? valueKey(written[index]));
    const original = (repeats === null ? undefined : canonical.get(repeats)) ?? owners.get(key);
    canonical.set(name, original ?? name);
    if (original !== undefined) return;
    if (key !== null) owners.set(key, name);
    values.set(name, rules.declared ?? value);
  });
  const isOpen =
    rules.numbering === 'bits' ||
    customMember(db, info, '_missing_') !== null ||
    hasCustomMetaclass(db, info);
  return { names: [...values.keys()], canonical, values, isOpen };
}

const modelOf = defineQuery<Program, ClassInfo, EnumModel | null>({
  seed: () => null,
  equal: (a, b) =>
    a === b ||
    (!!a && !!b && sameItems(a.names, b.names) && sameItems([...a.values.values()], [...b.values.values()])),
  compute: buildModel,
});

/** Null unless the class is an enum with members. */
export function enumOf(db: Program, info: ClassInfo): EnumModel | null {
  return isEnumClass(db, info) ? modelOf(db, info) : null;
}

/** The member names, when the instances of the class are exactly these. */
export function enumMembers(db: Program, info: ClassInfo): readonly string[] | null {
  const model = enumOf(db, info);
  return model && !model.isOpen ? model.names : null;
}

export function enumMemberValue(db: Program, literal: EnumLiteral): Type {
  return enumOf(db, literal.enumClass)?.values.get(literal.value) ?? UNKNOWN;
}

/** The member that a name or an alias stands for. */
export function enumMemberNamed(db: Program, info: ClassInfo, name: string): EnumLiteral | null {
  const member = isReserved(name) ? undefined : enumOf(db, info)?.canonical.get(name);
  return member === undefined ? null : enumLiteral(db, info, member);
}

/** `name` and `value`, in either spelling, of a value that is one of the given members. */
export function enumAttribute(
  db: Program,
  info: ClassInfo,
  members: readonly string[],
  name: string,
): Type | null {
  const isName = name === 'name' || name === '_name_';
  if (name[0] !== '_') {
    const owner = lineageOf(db, info).find((ancestor) => !isMissing(ownClassMember(db, ancestor, name)));
    if (!owner?.known) return null;
  }
  const values = enumOf(db, info)?.values;
  return unionOf(
    db,
    members.map((member) => (isName ? strLiteral(db, member) : (values?.get(member) ?? UNKNOWN))),
  );
}
