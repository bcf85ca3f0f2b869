/** Tests that are comparisons: `is`, `==` and `in`, also of `type(x)`, `len(x)` and tags. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER } from '../../types/constants';
import { isDisjoint } from '../../types/disjointness';
import { intersect, subtract } from '../../types/intersections';
import { TypeKind, type Type } from '../../types/model';
import { mapUnion, unionMembers } from '../../types/unions';
import { isSingleton, nominalClassOf, upperBoundOf } from '../../types/views';
import { familyOf, integerValue, withoutNewTypes } from '../operations';
import type { Program } from '../program';
import { knownCallee } from './calls';
import { anyInstanceOf } from './class-tests';
import { narrowByEquality } from './equality';
import { narrowByLength, narrowByLengthLimit } from './lengths';
import { narrowByKey, narrowByMembership } from './membership';
import { hasStrictEquality, namesPlace, operandType, withoutWalrus, type Subject } from './subject';
import { narrowByTag } from './tags';
import { isFinalClass } from '../classes';

export function narrowByComparison(subject: Subject, type: Type, test: ast.Compare, outcome: boolean): Type {
  // When a chain fails, any of its links may be the cause.
  if (!outcome && test.operators.length > 1) return type;
  let narrowed = type;
  let left = test.left;
  test.operators.forEach((operator, index) => {
    const right = test.comparators[index];
    narrowed = narrowByLink(subject, narrowed, left, operator, right, outcome);
    left = right;
  });
  return narrowed;
}

function narrowByLink(
  subject: Subject,
  type: Type,
  left: ast.Expression,
  operator: ast.CompareOperator,
  right: ast.Expression,
  outcome: boolean,
): Type {
  switch (operator) {
    case 'is':
    case 'is not': {
      const isSame = (operator === 'is') === outcome;
      return narrowIdentical(
        subject,
        narrowIdentical(subject, type, left, right, isSame),
        right,
        left,
        isSame,
      );
    }
    case '==':
    case '!=': {
      const isEqual = (operator === '==') === outcome;
      const byLeft = narrowEqual(subject, type, left, right, operator, isEqual);
      return narrowEqual(subject, byLeft, right, left, operator, isEqual);
    }
    case 'in':
    case 'not in': {
      const isFound = (operator === 'in') === outcome;
      if (namesPlace(left, subject.place)) return narrowByMembership(subject, type, right, isFound);
      return namesPlace(right, subject.place) ? narrowByKey(subject, type, left, isFound) : type;
    }
    case '<':
    case '>=':
      return narrowOrdered(subject, type, left, right, (operator === '<') === outcome);
    case '>':
    case '<=':
      return narrowOrdered(subject, type, right, left, (operator === '>') === outcome);
  }
}

/** `low < high` has this outcome. Only a comparison of `len(x)` with a known number tells anything. */
function narrowOrdered(
  subject: Subject,
  type: Type,
  low: ast.Expression,
  high: ast.Expression,
  isLess: boolean,
): Type {
  const isLength = (node: ast.Expression): boolean =>
    isAppliedToPlace(subject, withoutWalrus(node, subject.place), 'builtins.len');
  const isLengthLow = isLength(low);
  const limit =
    isLengthLow || isLength(high) ? integerValue(operandType(subject, isLengthLow ? high : low)) : null;
  if (limit === null) return type;
  return isLengthLow
    ? narrowByLengthLimit(subject.db, type, Number(limit), isLess)
    : narrowByLengthLimit(subject.db, type, Number(limit) + 1, !isLess);
}

function isNewType(type: Type): boolean {
  if (type.kind === TypeKind.Union) return type.members.some(isNewType);
  return type.kind === TypeKind.Intersection ? type.positive.some(isNewType) : type.kind === TypeKind.NewType;
}

export function narrowByIdentity(db: Program, type: Type, other: Type, isSame: boolean): Type {
  // A variable may stand for a `NewType`, which the identical object need not share.
  const runtime = withoutNewTypes(
    db,
    isSame && other.kind === TypeKind.TypeVar ? upperBoundOf(db, other) : other,
  );
  if (!isSame) return isSingleton(db, other) ? subtract(db, type, runtime) : type;
  return mapUnion(db, type, (member) => {
    // A `NewType` is gone at run time, so its values can be identical to those of a disjoint type.
    const both = intersect(db, member, isNewType(other) || other.kind === TypeKind.TypeVar ? runtime : other);
    if (both !== NEVER || !(isNewType(member) || isNewType(other))) return both;
    return isDisjoint(db, withoutNewTypes(db, member), runtime) ? NEVER : member;
  });
}

/** The one argument of a call of this builtin names the place. */
function isAppliedToPlace(subject: Subject, node: ast.Expression, builtin: string): boolean {
  if (node.kind !== NodeKind.Call || node.args.length !== 1 || !namesPlace(node.args[0], subject.place))
    return false;
  return knownCallee(subject, node) === builtin;
}

function isClassOfPlace(subject: Subject, tested: ast.Expression): boolean {
  const node = withoutWalrus(tested, subject.place);
  if (node.kind !== NodeKind.Attribute) return isAppliedToPlace(subject, node, 'builtins.type');
  return node.attribute.name === '__class__' && namesPlace(node.value, subject.place);
}

function narrowByExactClass(db: Program, type: Type, classObject: Type, isSame: boolean): Type {
  const of = classObject.kind === TypeKind.SubclassOf ? classObject.of : classObject;
  const cls = of.kind === TypeKind.TypeVar && of !== classObject ? nominalClassOf(db, of) : of;
  if (cls?.kind !== TypeKind.Class || (cls === classObject && cls.args)) return type;
  if (isSame) return intersect(db, type, anyInstanceOf(db, cls.info));
  return isFinalClass(db, cls.info) ? subtract(db, type, anyInstanceOf(db, cls.info)) : type;
}

function narrowIdentical(
  subject: Subject,
  type: Type,
  node: ast.Expression,
  other: ast.Expression,
  isSame: boolean,
): Type {
  const { db, place } = subject;
  if (namesPlace(node, place)) return narrowByIdentity(db, type, operandType(subject, other), isSame);
  if (isClassOfPlace(subject, node)) return narrowByExactClass(db, type, operandType(subject, other), isSame);
  return narrowByTag(
    subject,
    type,
    node,
    (tag) => narrowByIdentity(db, tag, operandType(subject, other), isSame) !== NEVER,
  );
}

export function isLiteralTag(db: Program, type: Type): boolean {
  return unionMembers(db, type).every((member) => member.kind === TypeKind.Literal);
}

function narrowEqual(
  subject: Subject,
  type: Type,
  node: ast.Expression,
  other: ast.Expression,
  operator: '==' | '!=',
  isEqual: boolean,
): Type {
  const { db, place } = subject;
  const apply = (compared: Type): Type =>
    narrowByEquality(
      { db, operator, isStrict: hasStrictEquality(subject) },
      compared,
      operandType(subject, other),
      isEqual,
    );
  if (namesPlace(node, place)) return apply(type);
  if (isEqual && isClassOfPlace(subject, node)) {
    const cls = operandType(subject, other);
    return familyOf({ db, operator, isStrict: hasStrictEquality(subject) }, cls) === 'object'
      ? narrowByExactClass(db, type, cls, true)
      : type;
  }
  if (isAppliedToPlace(subject, withoutWalrus(node, place), 'builtins.len')) {
    const length = integerValue(operandType(subject, other));
    return length === null ? type : narrowByLength(db, type, Number(length), isEqual);
  }
  return narrowByTag(subject, type, node, (tag) => !isLiteralTag(db, tag) || apply(tag) !== NEVER);
}
