/** `Alias = TypeAliasType("Alias", value, type_params=(T,))`. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { aliasType, instanceOf, typeVarType } from '../../types/create';
import type { AliasInfo, ClassType, Type, TypeVarType } from '../../types/model';
import { typeVarsIn } from '../../types/substitution';
import { report, silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import { aliasInfoOf, checkDefaultOrder, enclosingBinding, typeVarInfoOf } from '../generics';
import { checkAliasCycle } from './aliases';
import { argumentOf, checkGivenName, keywordValue, simpleAssignmentOf } from './named-calls';
import { inferTypeExpression } from './type-expression';
import { aliasObject } from './type-objects';
import { moved } from '../extents';

function reportInvalid(cx: Context, at: ast.Span, message: string): void {
  report(cx, 'invalid-type-alias-type', at, message);
}

export function inferAliasCall(cx: Context, node: ast.Call, callee: ClassType): Type | null {
  const { db } = cx;
  const nameNode = argumentOf(node, 0, 'name');
  const valueNode = argumentOf(node, 1, 'value');
  if (!nameNode || !valueNode || node.args.length > 2) return null;
  const definition = simpleAssignmentOf(cx, node);
  if (!definition) {
    reportInvalid(cx, node, 'A `TypeAliasType` must be assigned directly to a name');
    return instanceOf(db, callee);
  }
  if (!checkGivenName(cx, nameNode, 'TypeAliasType', definition.place)) {
    reportInvalid(cx, nameNode, 'The name of a `TypeAliasType` must be a string');
    return UNKNOWN;
  }
  const info = aliasInfoOf(db, cx.scope, definition.owner);
  if (cx.sink) {
    const parameters = listedAliasParameters(cx, info, node);
    const value = inferTypeExpression(cx, valueNode);
    const isListable = keywordValue(node, 'type_params')?.kind ?? NodeKind.Tuple;
    for (const used of isListable === NodeKind.Tuple && parameters ? typeVarsIn(db, value) : [])
      if (used.binder === info && !parameters?.includes(used))
        reportInvalid(
          cx,
          valueNode,
          `\`${used.info.name}\` is used in the alias but missing from \`type_params\``,
        );
    checkAliasCycle(cx, info, moved(valueNode, node));
  }
  return aliasObject(db, aliasType(db, info, null));
}

/** The type variables of `type_params`; null when it is not written out as a tuple. */
export function listedAliasParameters(cx: Context, info: AliasInfo, call: ast.Call): TypeVarType[] | null {
  const list = keywordValue(call, 'type_params');
  if (!list) return [];
  if (list.kind !== NodeKind.Tuple || list.elements.some(({ kind }) => kind === NodeKind.Starred)) {
    reportInvalid(cx, list, '`type_params` must be written out as a tuple of type variables');
    return null;
  }
  const parameters: TypeVarType[] = [];
  let isComplete = true;
  for (const element of list.elements) {
    const variable = typeVarInfoOf(inferExpression(cx, element));
    if (!variable) {
      reportInvalid(cx, element, 'Each item of `type_params` must be a type variable');
      isComplete = false;
      continue;
    }
    const bound = typeVarType(cx.db, variable, info);
    if (enclosingBinding(silent(cx), variable))
      reportInvalid(cx, element, `\`${variable.name}\` already belongs to an enclosing function or class`);
    else if (parameters.includes(bound)) reportInvalid(cx, element, `\`${variable.name}\` is listed twice`);
    else parameters.push(bound);
  }
  if (parameters.filter((each) => each.info.flavor === 'TypeVarTuple').length > 1)
    reportInvalid(cx, list, 'An alias can have only one TypeVarTuple');
  if (cx.sink) checkDefaultOrder(cx, parameters, () => list, 'invalid-type-variable-default');
  return isComplete || parameters.length > 0 ? parameters : null;
}
