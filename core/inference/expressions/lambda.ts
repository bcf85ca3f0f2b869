/** A lambda's parameters take their types from the callable that is expected, for as long as its body is inferred. */
import { ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { callableType } from '../../types/create';
import { knownInstance, strType } from '../../types/known';
import { ParameterTail, TypeKind, type Signature, type Type } from '../../types/model';
import { defineTable } from '../../types/query';
import { fixedDefault, parameter, signature } from '../../types/signatures';
import { tupleType } from '../../types/tuples';
import { union2 } from '../../types/unions';
import { callablesOf } from '../calls';
import { inScope, type Context } from '../context';
import type { Program } from '../program';
import { expectedMembers } from './expectations';
import { inferExpression } from './expression';
import { isProtocolClass } from '../classes';

const assumedParameters = defineTable<ast.Parameter, () => Type>();

/** The type of a lambda's parameter inside the body. */
export function lambdaParameterType(db: Program, node: ast.Parameter): Type {
  return assumedParameters(db).get(node)?.() ?? UNKNOWN;
}

function expectedSignature(db: Program, expected: Type): Signature | null {
  const signatures = expectedMembers(db, expected).flatMap((member) => {
    if (member.kind === TypeKind.Callable) return member.signatures;
    const isCallback = member.kind === TypeKind.Instance && isProtocolClass(db, member.cls.info);
    return isCallback ? (callablesOf(db, member) ?? []).flatMap((callable) => callable.signatures) : [];
  });
  return signatures.length === 1 ? signatures[0] : null;
}

function expectedParameterType(wanted: Signature | null, node: ast.Parameter, position: number): Type | null {
  if (!wanted || wanted.tail === ParameterTail.Top || node.parameterKind > ParameterKind.PositionalOrKeyword)
    return null;
  const own = wanted.parameters.at(position);
  const rest = wanted.tail === ParameterTail.Gradual ? wanted.parameters.at(-1) : undefined;
  const match = own && own.kind <= ParameterKind.PositionalOrKeyword ? own : rest;
  return match && match.type !== UNKNOWN ? match.type : null;
}

function typeInBody(db: Program, node: ast.Parameter, expected: Type | null, defaultType: Type | null): Type {
  if (node.parameterKind === ParameterKind.Variadic) return tupleType(db, [], UNKNOWN);
  if (node.parameterKind === ParameterKind.KeywordVariadic)
    return knownInstance(db, 'builtins.dict', [strType(db), UNKNOWN]);
  return expected ?? (defaultType ? union2(db, UNKNOWN, defaultType) : UNKNOWN);
}

export function inferLambda(cx: Context, node: ast.Lambda, expected: Type | null): Type {
  const { db } = cx;
  const wanted = expected && expectedSignature(db, expected);
  const inBody: Type[] = [];
  const parameters = node.parameters.map((each, position) => {
    const type = expectedParameterType(wanted, each, position);
    const defaultType = each.defaultValue && inferExpression(cx, each.defaultValue);
    inBody.push(typeInBody(db, each, type, defaultType));
    cx.sink?.observe?.(each.name, inBody[position]);
    return parameter({
      kind: each.parameterKind,
      name: each.name.name,
      type: type ?? UNKNOWN,
      annotated: type !== null,
      defaultType: defaultType && fixedDefault(defaultType),
      node: each,
    });
  });

  const assumed = assumedParameters(db);
  const outer = node.parameters.map((each) => assumed.get(each));
  const returnType = db.engine.assuming((use) => {
    node.parameters.forEach((each, position) =>
      assumed.set(each, () => {
        use();
        return inBody[position];
      }),
    );
    return inferExpression(inScope(cx, cx.file.index.scopeOf(node)), node.body, wanted?.returnType);
  });
  node.parameters.forEach((each, position) => {
    const earlier = outer[position];
    if (earlier) assumed.set(each, earlier);
    else assumed.delete(each);
  });
  return callableType(db, [signature(db, { parameters, returnType })], 'function');
}
