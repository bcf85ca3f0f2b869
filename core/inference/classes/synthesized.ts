/** Building blocks for the members that decorators and special bases add to a class. */
import type { Scope } from '../../semantic/model';
import { NodeKind, ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { present, UNKNOWN } from '../../types/constants';
import { callableType, instanceOf, strLiteral } from '../../types/create';
import {
  LiteralKind,
  TypeKind,
  type ClassInfo,
  type Member,
  type Parameter,
  type Type,
} from '../../types/model';
import { fixedDefault, parameter, signature } from '../../types/signatures';
import { tupleType } from '../../types/tuples';
import { identityClass } from '../../types/views';
import { typeOfExpression } from '../expressions';
import { stringValue } from '../operations';
import type { Program } from '../program';

export function selfInstance(db: Program, info: ClassInfo): Type {
  return instanceOf(db, identityClass(db, info));
}

export function ordinaryParameter(
  name: string,
  type: Type,
  defaultType: (() => Type) | null = null,
): Parameter {
  return parameter({ kind: ParameterKind.PositionalOrKeyword, name, type, defaultType });
}

/** The same parameter as an optional keyword, as the methods that copy an object take it. */
export function asReplacement(field: Parameter): Parameter {
  return parameter({ ...field, kind: ParameterKind.KeywordOnly, defaultType: fixedDefault(UNKNOWN) });
}

export function synthesizedMethod(
  db: Program,
  self: Type,
  parameters: readonly Parameter[],
  returnType: Type,
  receiverKind = ParameterKind.PositionalOrKeyword,
): Member {
  const all = [parameter({ kind: receiverKind, name: 'self', type: self }), ...parameters];
  return present(callableType(db, [signature(db, { parameters: all, returnType })], 'function'));
}

export function namesTuple(db: Program, names: readonly string[]): Member {
  return present(
    tupleType(
      db,
      names.map((name) => strLiteral(db, name)),
    ),
  );
}

/** The names in `"a b"` or `"a, b"`. */
export function splitNames(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

/** The strings of a string, a list display or a tuple; null when any of them is unknown. */
export function namesIn(db: Program, scope: Scope, node: ast.Expression): string[] | null {
  const type = typeOfExpression(db, scope, node);
  const text = stringValue(type);
  if (text !== null) return splitNames(text);
  const spec = type.kind === TypeKind.Instance ? type.cls.tuple : null;
  const items =
    node.kind === NodeKind.List
      ? node.elements.map((element) =>
          element.kind === NodeKind.Starred ? UNKNOWN : typeOfExpression(db, scope, element),
        )
      : spec && !spec.variable && spec.prefix;
  if (!items) return null;
  const names = items.flatMap((item) => stringValue(item) ?? []);
  return names.length === items.length ? names : null;
}

export function booleanValue(type: Type): boolean | null {
  return type.kind === TypeKind.Literal && type.literalKind === LiteralKind.Bool ? type.value : null;
}
