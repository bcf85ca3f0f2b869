import type { Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { boolLiteral } from '../../types/create';
import { display } from '../../types/display';
import { boolType, isNone } from '../../types/known';
import { LiteralKind, Presence, Truthiness, TypeKind, type LiteralType, type Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { isAssignable } from '../../types/relations';
import { tupleSpecOf } from '../../types/tuples';
import { unionMembers } from '../../types/unions';
import { nominalClassOf, schemaOf, unalias, upperBoundOf } from '../../types/views';
import { callDunder } from '../calls';
import { report, type Context } from '../context';
import { typeOfExpression } from '../expressions';
import { lookupDunder } from '../members';
import type { Program } from '../program';
import { newTypeBase } from '../annotations';
import { isFinalClass, metaclassOf } from '../classes';

export function truthinessFrom(value: boolean): Truthiness {
  return value ? Truthiness.AlwaysTrue : Truthiness.AlwaysFalse;
}

export function opposite(truthiness: Truthiness): Truthiness {
  return truthiness === Truthiness.Ambiguous
    ? truthiness
    : truthinessFrom(truthiness === Truthiness.AlwaysFalse);
}

/** `Literal[True]`, `Literal[False]` or `bool`. */
export function boolTypeOf(db: Program, truthiness: Truthiness): Type {
  return truthiness === Truthiness.Ambiguous
    ? boolType(db)
    : boolLiteral(db, truthiness === Truthiness.AlwaysTrue);
}

export function truthinessOf(db: Program, type: Type): Truthiness {
  if (type.kind === TypeKind.Dynamic) return Truthiness.Ambiguous;
  if (type.kind === TypeKind.Literal && type.literalKind !== LiteralKind.Enum) return literalTruthiness(type);
  return cachedTruthiness(db, type);
}

/** The truthiness of a test, as control flow sees it. */
export function testTruthiness(db: Program, scope: Scope, test: ast.Expression): Truthiness {
  const type = typeOfExpression(db, scope, test);
  const whole = truthinessOf(db, type);
  if (whole !== Truthiness.Ambiguous) return whole;
  if (test.kind === NodeKind.UnaryOp && test.operator === 'not' && test.operand.kind === NodeKind.BoolOp)
    return opposite(testTruthiness(db, scope, test.operand));
  if (test.kind !== NodeKind.BoolOp) return whole;
  // `installed and not TYPE_CHECKING` fails, although its value may be that of `installed`.
  const decisive = truthinessFrom(test.operator === 'or');
  const mayBeDecided = unionMembers(db, type).every(
    (member) => member.kind === TypeKind.Intersection || truthinessOf(db, member) === decisive,
  );
  return mayBeDecided && test.values.some((value) => testTruthiness(db, scope, value) === decisive)
    ? decisive
    : whole;
}

/** The truthiness of a value that is tested, reporting a `__bool__` that cannot work. */
export function checkTruthiness(cx: Context, at: ast.Span, type: Type): Truthiness {
  if (cx.sink && hasBrokenBool(cx.db, type)) {
    report(cx, 'unsupported-bool-conversion', at, `\`${display(cx.db, type)}\` cannot be tested for truth`, {
      hints: ['`__bool__` must be a method that takes no arguments and returns `bool`.'],
    });
  }
  return truthinessOf(cx.db, type);
}

function literalTruthiness(type: LiteralType): Truthiness {
  return truthinessFrom(Boolean(type.value));
}

const cachedTruthiness = defineQuery<Program, Type, Truthiness>({
  seed: () => Truthiness.Ambiguous,
  compute(db, type) {
    switch (type.kind) {
      case TypeKind.AlwaysTruthy:
      case TypeKind.Function:
      case TypeKind.BoundMethod:
      case TypeKind.Module:
      case TypeKind.SpecialForm:
        return Truthiness.AlwaysTrue;
      case TypeKind.Callable:
        return type.flavor === 'function' ? Truthiness.AlwaysTrue : Truthiness.Ambiguous;
      case TypeKind.AlwaysFalsy:
        return Truthiness.AlwaysFalse;
      case TypeKind.Union:
        return commonTruthiness(db, type.members);
      case TypeKind.Intersection:
        return (
          type.positive.map((part) => truthinessOf(db, part)).find((each) => each !== Truthiness.Ambiguous) ??
          Truthiness.Ambiguous
        );
      case TypeKind.Alias:
        return truthinessOf(db, unalias(db, type));
      case TypeKind.TypeVar:
        return truthinessOf(db, upperBoundOf(db, type));
      case TypeKind.NewType:
        return truthinessOf(db, newTypeBase(db, type.info));
      case TypeKind.Known:
        return truthinessOf(db, type.instance);
      case TypeKind.TypedDict: {
        const { fields, extraItems } = schemaOf(db, type);
        if ([...fields.values()].some((field) => field.required)) return Truthiness.AlwaysTrue;
        const isEmpty = [...fields.values(), extraItems].every((item) => item?.type.kind === TypeKind.Never);
        return isEmpty ? Truthiness.AlwaysFalse : Truthiness.Ambiguous;
      }
      case TypeKind.Class: {
        const metaclass = metaclassOf(db, type.info);
        return truthinessByMethods(
          db,
          type,
          metaclass.kind === TypeKind.Class && isFinalClass(db, metaclass.info),
        );
      }
      case TypeKind.SubclassOf:
        return truthinessByMethods(db, type, false);
      case TypeKind.Literal:
        return truthinessByMethods(db, type, true);
      case TypeKind.Instance:
        if (isNone(type)) return Truthiness.AlwaysFalse;
        return truthinessByMethods(db, type, isFinalClass(db, type.cls.info));

      default:
        return Truthiness.Ambiguous;
    }
  },
});

function commonTruthiness(db: Program, types: readonly Type[]): Truthiness {
  const first = truthinessOf(db, types[0]);
  if (first === Truthiness.Ambiguous) return first;
  return types.every((type) => truthinessOf(db, type) === first) ? first : Truthiness.Ambiguous;
}

/** Without a `__bool__`, only an exact class tells anything: a subclass might add one. */
function truthinessByMethods(db: Program, type: Type, isExact: boolean): Truthiness {
  const converted = callDunder(db, type, '__bool__', []);
  if (converted)
    return converted.possiblyMissing ? Truthiness.Ambiguous : truthinessOfResult(db, converted.returnType);
  const tuple = tupleSpecOf(db, type);
  if (tuple) {
    if (tuple.prefix.length + tuple.suffix.length > 0) return Truthiness.AlwaysTrue;
    return tuple.variable ? Truthiness.Ambiguous : Truthiness.AlwaysFalse;
  }
  if (!isExact) return Truthiness.Ambiguous;
  const length = callDunder(db, type, '__len__', []);
  if (!length) return Truthiness.AlwaysTrue;
  return length.possiblyMissing ? Truthiness.Ambiguous : truthinessOfResult(db, length.returnType);
}

function truthinessOfResult(db: Program, result: Type): Truthiness {
  const members = unionMembers(db, result);
  const literal = members.length > 0 && members.every((member) => member.kind === TypeKind.Literal);
  return literal ? commonTruthiness(db, members) : Truthiness.Ambiguous;
}

export const hasBrokenBool: (db: Program, type: Type) => boolean = defineQuery<Program, Type, boolean>({
  seed: () => false,
  compute: (db, type) =>
    unionMembers(db, type).some((member) => {
      if (member.kind === TypeKind.TypeVar) return hasBrokenBool(db, upperBoundOf(db, member));
      if (
        member.kind !== TypeKind.Instance &&
        member.kind !== TypeKind.Class &&
        member.kind !== TypeKind.SubclassOf
      )
        return false;
      if (
        nominalClassOf(db, member)?.info.known ||
        lookupDunder(db, member, '__bool__').presence === Presence.Missing
      )
        return false;
      const converted = callDunder(db, member, '__bool__', []);
      return (
        converted !== null &&
        (converted.failure !== null || !isAssignable(db, converted.returnType, boolType(db)))
      );
    }),
});
