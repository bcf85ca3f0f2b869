/** `Name = TypedDict("Name", {"key": type})`, and the keywords that it shares with the class form. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { classType, subclassOf } from '../../types/create';
import { display } from '../../types/display';
import { intersect } from '../../types/intersections';
import { knownClassType, objectType, strType } from '../../types/known';
import type { Type } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { dynamicClassOf } from '../classes';
import { report, silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import { stringValue } from '../operations';
import { inferExtraItems, inferItemAnnotation } from './item-annotations';
import { keywordValue } from './schema';
import { moved } from '../extents';

export function inferFunctionalTypedDict(cx: Context, node: ast.Call, callee: Type): Type {
  const { db } = cx;
  const [nameNode, fieldsNode] = node.args;
  const isSpread =
    node.args.some(({ kind }) => kind === NodeKind.Starred) || node.keywords.some(({ name }) => !name);
  const name = nameNode && !isSpread ? stringValue(inferExpression(silent(cx), nameNode)) : null;
  const info =
    fieldsNode && !isSpread
      ? dynamicClassOf(db, cx.scope, node, name ?? '<unknown>', { bases: () => [[node.callee, callee]] })
      : null;
  if (cx.sink) checkArguments(cx, node, isSpread);
  if (info) return classType(db, info);
  return intersect(
    db,
    subclassOf(db, knownClassType(db, 'typing.Mapping', [strType(db), objectType(db)]) ?? UNKNOWN),
    UNKNOWN,
  );
}

function checkArguments(cx: Context, node: ast.Call, isSpread: boolean): void {
  const [nameNode, fieldsNode, ...surplus] = node.args;
  for (const { name, value } of node.keywords) {
    if (name?.name === 'extra_items') inferExtraItems(cx, value);
    else inferExpression(cx, value);
  }
  checkTypedDictKeywords(cx, node);
  if (isSpread) {
    for (const argument of node.args) inferExpression(cx, argument);
    return report(
      cx,
      'invalid-argument-type',
      node,
      'The arguments of `TypedDict` cannot be unpacked with `*` or `**`',
    );
  }
  for (const argument of surplus) inferExpression(cx, argument);
  if (surplus.length > 0)
    report(
      cx,
      'too-many-positional-arguments',
      surplus[0],
      '`TypedDict` takes two positional arguments: a name and the fields',
    );
  if (nameNode) checkName(cx, node, nameNode);
  if (fieldsNode) checkFields(cx, fieldsNode);
  else report(cx, 'missing-argument', node, '`TypedDict` needs a name and a dict of fields');
  if (keywordValue(node, 'closed') && keywordValue(node, 'extra_items')) {
    report(cx, 'invalid-argument-type', node, 'A TypedDict takes `closed` or `extra_items`, not both');
  }
}

/** `total` and `closed` must be spelled out, and the class form's `metaclass` has a rule of its own. */
export function checkTypedDictKeywords(cx: Context, node: ast.Call | ast.ClassDef): void {
  for (const keyword of node.keywords) {
    const name = keyword.name?.name;
    if (name === 'total' || name === 'closed') {
      if (keyword.value.kind !== NodeKind.Bool)
        report(
          cx,
          'invalid-argument-type',
          node.kind === NodeKind.Call ? moved(keyword.value, keyword) : keyword,
          `\`${name}\` must be written as \`True\` or \`False\``,
        );
    } else if (name && name !== 'extra_items' && (name !== 'metaclass' || node.kind === NodeKind.Call)) {
      report(cx, 'unknown-argument', keyword, `A TypedDict takes no keyword \`${name}\``);
    }
  }
}

function checkName(cx: Context, node: ast.Call, nameNode: ast.Expression): void {
  const type = inferExpression(cx, nameNode);
  const variable = cx.file.index.definitionOfValue(node)?.place;
  if (!isAssignable(cx.db, type, strType(cx.db))) {
    report(
      cx,
      'invalid-argument-type',
      nameNode,
      `The name of a TypedDict must be a string, not \`${display(cx.db, type)}\``,
    );
  } else if (variable !== undefined && stringValue(type) !== variable) {
    report(
      cx,
      'mismatched-typeddict-name',
      nameNode,
      `This TypedDict is assigned to \`${variable}\`, so its name should be "${variable}"`,
    );
  }
}

function checkFields(cx: Context, node: ast.Expression): void {
  if (node.kind !== NodeKind.Dict) {
    inferExpression(cx, node);
    return report(
      cx,
      'invalid-argument-type',
      node,
      'The fields of a TypedDict must be written out as a dict',
    );
  }
  for (const { key, value } of node.items) {
    if (key) inferItemAnnotation(cx, value);
    const isKnown = stringValue(inferExpression(cx, key ?? value)) !== null && key !== null;
    if (!isKnown)
      report(cx, 'invalid-argument-type', key ?? value, 'Each key of a TypedDict must be a string literal');
  }
}
