/** Operators on literals, worked out exactly while the result stays small. */
import type * as ast from '../../syntax/ast';
import { INFERRED_LITERAL_STRING } from '../../types/constants';
import { boolLiteral, bytesLiteral, intLiteral, strLiteral } from '../../types/create';
import { intType, knownInstance } from '../../types/known';
import { LiteralKind, TypeKind, type Type } from '../../types/model';
import { concatenateTuples, tupleOfSpec } from '../../types/tuples';
import type { Program } from '../program';

/** A longer string is only known to be a `LiteralString`. */
export const MAX_STRING_LENGTH = 4096;

/** The value of an `int` or `bool` literal. */
export function integerValue(type: Type): bigint | null {
  if (type.kind !== TypeKind.Literal) return null;
  if (type.literalKind === LiteralKind.Int) return type.value;
  return type.literalKind === LiteralKind.Bool ? BigInt(type.value) : null;
}

export function stringValue(type: Type): string | null {
  return type.kind === TypeKind.Literal && type.literalKind === LiteralKind.Str ? type.value : null;
}

export function bytesValue(type: Type): string | null {
  return type.kind === TypeKind.Literal && type.literalKind === LiteralKind.Bytes ? type.value : null;
}

/** A literal up to 64 bits, and plain `int` beyond. */
export function integerType(db: Program, value: bigint | null): Type {
  return value !== null && BigInt.asIntN(64, value) === value ? intLiteral(db, value) : intType(db);
}

export function stringType(db: Program, value: string): Type {
  return value.length <= MAX_STRING_LENGTH ? strLiteral(db, value) : INFERRED_LITERAL_STRING;
}

function isLiteralString(type: Type): boolean {
  return type.kind === TypeKind.LiteralString || stringValue(type) !== null;
}

function isBool(type: Type): boolean {
  return type.kind === TypeKind.Literal && type.literalKind === LiteralKind.Bool;
}

/** Null when the operands' methods must decide. */
export function foldBinary(db: Program, left: Type, operator: ast.BinaryOperator, right: Type): Type | null {
  const [a, b] = [integerValue(left), integerValue(right)];
  if (a !== null && b !== null) {
    if (operator === '@') return null;
    if (operator === '/' || (operator === '**' && b < 0n)) return knownInstance(db, 'builtins.float');
    const value = foldIntegers(a, operator, b);
    return isBool(left) && isBool(right) && '|&^'.includes(operator)
      ? boolLiteral(db, value === 1n)
      : integerType(db, value);
  }
  if (operator === '+') return concatenate(db, left, right);
  if (operator === '*') return b !== null ? repeat(db, left, b) : a !== null ? repeat(db, right, a) : null;
  return null;
}

function concatenate(db: Program, left: Type, right: Type): Type | null {
  if (
    left.kind === TypeKind.Instance &&
    right.kind === TypeKind.Instance &&
    left.cls.tuple &&
    right.cls.tuple
  )
    return tupleOfSpec(db, concatenateTuples(db, left.cls.tuple, right.cls.tuple));
  if (isLiteralString(left) && isLiteralString(right)) {
    const [a, b] = [stringValue(left), stringValue(right)];
    return a !== null && b !== null ? stringType(db, a + b) : INFERRED_LITERAL_STRING;
  }
  const [a, b] = [bytesValue(left), bytesValue(right)];
  return a !== null && b !== null && a.length + b.length <= MAX_STRING_LENGTH
    ? bytesLiteral(db, a + b)
    : null;
}

function repeat(db: Program, text: Type, count: bigint): Type | null {
  if (!isLiteralString(text)) return null;
  const value = stringValue(text);
  if (count < 1n || value === '') return strLiteral(db, '');
  if (value === null || BigInt(value.length) * count > MAX_STRING_LENGTH) return INFERRED_LITERAL_STRING;
  return strLiteral(db, value.repeat(Number(count)));
}

/** Null when the result is an error, or too large to work out. */
function foldIntegers(a: bigint, operator: Exclude<ast.BinaryOperator, '/' | '@'>, b: bigint): bigint | null {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '%':
      return b === 0n ? null : floorModulo(a, b);
    case '//':
      return b === 0n ? null : (a - floorModulo(a, b)) / b;
    case '**':
      return b > 64n ? null : a ** b;
    case '<<':
      return b < 0n ? null : a === 0n ? 0n : b > 64n ? null : a << b;
    case '>>':
      return b < 0n ? null : a >> (b > 64n ? 64n : b);
    case '|':
      return a | b;
    case '&':
      return a & b;
    case '^':
      return a ^ b;
  }
}

function floorModulo(a: bigint, b: bigint): bigint {
  return ((a % b) + b) % b;
}
