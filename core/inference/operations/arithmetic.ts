/** Binary, unary and augmented operators. */
import type * as ast from '../../syntax/ast';
import { NEVER, UNKNOWN } from '../../types/constants';
import { display } from '../../types/display';
import { isKnownInstance } from '../../types/known';
import { TypeKind, type Type } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { mapUnion, union2, unionMembers, unionOf } from '../../types/unions';
import { nominalClassOf, unalias } from '../../types/views';
import { type CallArgument, callDunder } from '../calls';
import { keepComments, report, type Context } from '../context';
import { checkDeprecatedOperator, checkDeprecatedBinary } from '../deprecation';
import type { Program } from '../program';
import { mergedTypedDict } from '../typed-dicts';
import {
  dispatchOperator,
  distribute,
  overConstraints,
  overUpperBounds,
  type OperatorMethods,
  overAnnotatedNumber,
} from './dispatch';
import { foldBinary, integerType, integerValue } from './literal-arithmetic';
import { boolTypeOf, checkTruthiness, opposite } from './truthiness';

interface ArithmeticMethods extends OperatorMethods {
  readonly inPlace: string;
}

function methods(stem: string): ArithmeticMethods {
  return { forward: `__${stem}__`, reflected: `__r${stem}__`, inPlace: `__i${stem}__`, isComparison: false };
}

// prettier-ignore
const BINARY_METHODS: Readonly<Record<ast.BinaryOperator, ArithmeticMethods>> = {
  '+': methods('add'), '-': methods('sub'), '*': methods('mul'), '@': methods('matmul'),
  '/': methods('truediv'), '//': methods('floordiv'), '%': methods('mod'), '**': methods('pow'),
  '<<': methods('lshift'), '>>': methods('rshift'), '|': methods('or'), '^': methods('xor'), '&': methods('and'),
};

const UNARY_METHODS = { '-': '__neg__', '+': '__pos__', '~': '__invert__' } as const;

/** The type of `left <operator> right`; null if it is not supported. */
export function binaryType(
  db: Program,
  leftType: Type,
  operator: ast.BinaryOperator,
  rightType: Type,
): Type | null {
  const [left, right] = [unalias(db, leftType), unalias(db, rightType)];
  const again = (a: Type, b: Type): Type | null => binaryType(db, a, operator, b);
  const numeric =
    left.kind === TypeKind.Union || right.kind === TypeKind.Union
      ? overAnnotatedNumber(db, left, right, again)
      : null;
  if (numeric) return numeric;
  if (left.kind === TypeKind.Union) return distribute(db, left.members, [right], again);
  if (right.kind === TypeKind.Union) return distribute(db, [left], right.members, again);
  if (left.kind === TypeKind.Dynamic)
    return right.kind === TypeKind.Dynamic && left.flavor === 'Unknown' ? right : left;
  if (right.kind === TypeKind.Dynamic) return right;
  if (left === NEVER || right === NEVER) return NEVER;
  const folded =
    foldBinary(db, left, operator, right) ?? (operator === '|' ? mergedTypedDict(db, left, right) : null);
  if (folded) return folded;
  const constrained = overConstraints(db, left, right, again);
  if (constrained !== undefined) return constrained;
  return (
    dispatchOperator(db, left, right, BINARY_METHODS[operator]) ?? overUpperBounds(db, left, right, again)
  );
}

export function reportUnsupportedOperator(
  cx: Context,
  at: ast.Span,
  operator: string,
  left: Type,
  right: Type,
): void {
  report(cx, 'unsupported-operator', at, () => {
    const [a, b] = [display(cx.db, left), display(cx.db, right)];
    return `Operator \`${operator}\` is not supported between ${left === right ? `two values of type \`${a}\`` : `\`${a}\` and \`${b}\``}`;
  });
}

function checkDivision(
  cx: Context,
  at: ast.Span,
  left: Type,
  operator: ast.BinaryOperator,
  right: Type,
): void {
  if (!cx.sink || (operator !== '/' && operator !== '//' && operator !== '%')) return;
  if (!unionMembers(cx.db, right).some((member) => integerValue(member) === 0n)) return;
  const isNumber = (type: Type): boolean =>
    integerValue(type) !== null ||
    ['builtins.int', 'builtins.float', 'builtins.bool'].some((name) => isKnownInstance(type, name));
  if (unionMembers(cx.db, left).some(isNumber)) {
    report(cx, 'division-by-zero', at, `\`${display(cx.db, left)}\` is divided by zero`);
  }
}

export function checkBinary(
  cx: Context,
  at: ast.Span,
  left: Type,
  operator: ast.BinaryOperator,
  right: Type,
): Type {
  checkDivision(cx, at, left, operator, right);
  if (cx.sink) checkDeprecatedBinary(cx, at, left, right, BINARY_METHODS[operator]);
  const result = binaryType(cx.db, left, operator, right);
  if (!result) reportUnsupportedOperator(cx, at, operator, left, right);
  return result ?? UNKNOWN;
}

/** The type that the in-place method of a target wants its operand to have, if it has one such method. */
export function expectedOperand(
  db: Program,
  target: Type,
  operator: ast.BinaryOperator,
  operand: CallArgument,
): Type | null {
  if (!operand.inferExpecting || unalias(db, target).kind === TypeKind.Union) return null;
  const outcome = callDunder(db, target, BINARY_METHODS[operator].inPlace, [operand]);
  return outcome && !outcome.failure ? outcome.expectedTypeOf(0) : null;
}

/** `target <operator>= operand`: the in-place method if there is one, and else the plain operator. */
export function checkAugmented(
  cx: Context,
  at: ast.Span,
  target: Type,
  operator: ast.BinaryOperator,
  operand: CallArgument,
  mayChangeType = true,
): Type {
  const { db } = cx;
  checkDivision(cx, at, target, operator, operand.type);
  if (cx.sink)
    checkDeprecatedOperator(cx, at, target, [
      BINARY_METHODS[operator].inPlace,
      BINARY_METHODS[operator].forward,
    ]);
  return mapUnion(db, target, (member) => {
    const unsupported = (result: Type): Type => {
      reportUnsupportedOperator(cx, at, `${operator}=`, member, operand.type);
      return result;
    };
    const plain = (): Type => binaryType(db, member, operator, operand.type) ?? unsupported(UNKNOWN);
    const inPlace = callDunder(db, member, BINARY_METHODS[operator].inPlace, [operand]);
    if (!inPlace) return plain();
    if (inPlace.failure) {
      // A method that does not take the operand returns `NotImplemented`, and the plain operator is tried.
      const result = binaryType(db, member, operator, operand.type);
      // A list or a dict never does that, so `names += [1]` puts the number in the list of strings.
      const isBuiltin = Boolean(nominalClassOf(db, member)?.info.known);
      if (!result || (isBuiltin && !mayChangeType && !isAssignable(db, result, member)))
        return unsupported(inPlace.returnType === UNKNOWN ? member : inPlace.returnType);
      keepComments(cx, at);
      return result;
    }
    return inPlace.possiblyMissing ? union2(db, inPlace.returnType, plain()) : inPlace.returnType;
  });
}

function unaryType(db: Program, operator: keyof typeof UNARY_METHODS, operand: Type): Type | null {
  if (operand.kind === TypeKind.Dynamic || operand === NEVER) return operand;
  const members = unionMembers(db, operand);
  if (members.length > 1 && members.every((member) => integerValue(member) !== null)) {
    return unionOf(
      db,
      members.map((member) => unaryType(db, operator, member) ?? UNKNOWN),
    );
  }
  const value = integerValue(operand);
  if (value !== null) return integerType(db, operator === '-' ? -value : operator === '~' ? ~value : value);
  const constrained = overConstraints(db, operand, operand, (each) => unaryType(db, operator, each));
  if (constrained !== undefined) return constrained;
  const outcome = callDunder(db, operand, UNARY_METHODS[operator], []);
  return outcome && !outcome.failure && !outcome.possiblyMissing ? outcome.returnType : null;
}

export function checkUnary(cx: Context, node: ast.UnaryOp, operand: Type): Type {
  if (node.operator === 'not')
    return operand === NEVER ? NEVER : boolTypeOf(cx.db, opposite(checkTruthiness(cx, node, operand)));
  checkDeprecatedOperator(cx, node, operand, [UNARY_METHODS[node.operator]]);
  const result = unaryType(cx.db, node.operator, operand);
  if (result) return result;
  report(
    cx,
    'unsupported-operator',
    node,
    () => `Unary \`${node.operator}\` is not supported on \`${display(cx.db, operand)}\``,
  );
  return UNKNOWN;
}
