/** How an enum turns what is written for a member into the member's `value`. */
import { ANY, UNKNOWN } from '../../types/constants';
import { intLiteral, strLiteral } from '../../types/create';
import { intType, isKnownInstance, strType } from '../../types/known';
import { LiteralKind, TypeKind, type ClassInfo, type Type } from '../../types/model';
import { signaturesOf } from '../../types/signatures';
import { nominalClassOf } from '../../types/views';
import { isMissing } from '../members';
import { scopeBinding, scopeDeclaration } from '../places';
import type { Program } from '../program';
import { bodyOf } from './class-info';
import { isEnumClass, type EnumEntry } from './enums';
import { metaclassOf } from './metaclass';
import { derivesFromKnown, lineageOf } from './mro';

const MAX_LITERAL = 2n ** 63n - 1n;

export interface ValueRules {
  /** The annotation of `_value_` in the enum or one of its own bases. */
  readonly declared: Type | null;
  /** The class that is mixed in, such as `int`. */
  readonly dataType: ClassInfo | null;
  /** Code of the project takes part in making the value, which can then be anything. */
  readonly isOpaque: boolean;
  /** A custom `_generate_next_value_`. */
  readonly generator: Type | null;
  readonly numbering: 'count' | 'bits' | 'names';
}

/** The nearest definition of a name outside the standard library. */
export function customMember(db: Program, info: ClassInfo, ...names: readonly string[]): Type | null {
  for (const ancestor of lineageOf(db, info)) {
    const body = ancestor.scope.file.isStandardLibrary ? null : bodyOf(ancestor);
    const member = body && names.map((name) => scopeBinding(db, body, name)).find((each) => !isMissing(each));
    if (member) return member.type;
  }
  return null;
}

function declaredValue(db: Program, info: ClassInfo): Type | null {
  for (const ancestor of lineageOf(db, info)) {
    const body = ancestor.known?.startsWith('enum.') ? null : bodyOf(ancestor);
    const declaration = body && scopeDeclaration(db, body, '_value_');
    if (declaration?.declared) return declaration.type;
  }
  return null;
}

export function hasCustomMetaclass(db: Program, info: ClassInfo): boolean {
  const metaclass = metaclassOf(db, info);
  return (
    metaclass.kind === TypeKind.Class && customMember(db, metaclass.info, '__new__', '__prepare__') !== null
  );
}

export function valueRulesOf(db: Program, info: ClassInfo): ValueRules {
  const mixins = lineageOf(db, info).filter(
    (ancestor) => ancestor.known !== 'builtins.object' && !isEnumClass(db, ancestor),
  );
  const dataType = mixins.find(({ known }) => known) ?? null;
  const hasHook =
    customMember(db, info, '__new__', '__new_member__', '__init__') !== null || hasCustomMetaclass(db, info);
  const isFlag = derivesFromKnown(db, info, 'enum.Flag');
  return {
    declared: declaredValue(db, info),
    dataType,
    isOpaque: hasHook || mixins.some(({ known }) => !known) || !derivesFromKnown(db, info, 'enum.Enum'),
    generator: customMember(db, info, '_generate_next_value_'),
    numbering: derivesFromKnown(db, info, 'enum.StrEnum') ? 'names' : isFlag ? 'bits' : 'count',
  };
}

export function integerIn(type: Type): bigint | null {
  if (type.kind !== TypeKind.Literal) return null;
  if (type.literalKind === LiteralKind.Bool) return type.value ? 1n : 0n;
  return type.literalKind === LiteralKind.Int ? type.value : null;
}

/** The number that `auto()` gives after the highest so far; null when that is unknown. */
export function nextNumber(highest: bigint | null, numbering: ValueRules['numbering']): bigint | null {
  if (highest === null) return null;
  const next = numbering === 'bits' && highest > 0n ? 1n << BigInt(highest.toString(2).length) : highest + 1n;
  return next > MAX_LITERAL ? null : next;
}

function generatedValue(db: Program, { generator, dataType }: ValueRules): Type {
  if (generator?.kind !== TypeKind.Function) return ANY;
  return dataType?.known === 'builtins.int' ? intType(db) : signaturesOf(db, generator)[0].returnType;
}

/** The written values, with what `auto()` stands for in its place. */
export function fillAutomaticValues(db: Program, rules: ValueRules, entries: readonly EnumEntry[]): Type[] {
  let highest: bigint | null = 0n;
  let isFirst = true;
  return entries.map(({ name, value, repeats }) => {
    const startsCount = isFirst;
    isFirst &&= value !== null && integerIn(value) === null;
    if (value) {
      const integer = integerIn(value);
      if (integer === null) highest = isKnownInstance(value, 'builtins.int') ? null : highest;
      else if (highest !== null && (startsCount || integer > highest)) highest = integer;
      return value;
    }
    if (repeats !== null) return UNKNOWN;
    if (rules.generator) return generatedValue(db, rules);
    if (rules.numbering === 'names') return strLiteral(db, name.toLowerCase());
    highest = nextNumber(highest, rules.numbering);
    return highest === null ? intType(db) : intLiteral(db, highest);
  });
}

/** What the mixed-in class makes of a value. */
export function convertValue(db: Program, { isOpaque, dataType }: ValueRules, value: Type): Type {
  if (isOpaque) return ANY;
  if (!dataType || nominalClassOf(db, value)?.info === dataType) return value;
  if (dataType.known === 'builtins.str') return strType(db);
  if (dataType.known !== 'builtins.int') return ANY;
  const integer = integerIn(value);
  return integer === null ? intType(db) : intLiteral(db, integer);
}
