/** The calls that make a TypedDict class or a TypedDict value. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { classType, instanceOf } from '../../types/create';
import { display } from '../../types/display';
import { knownInstance } from '../../types/known';
import { Contains, TypeKind, type ClassType, type Type, type TypedDictType } from '../../types/model';
import { promote } from '../../types/promotion';
import { isAssignable } from '../../types/relations';
import { withDefaultArguments } from '../../types/substitution';
import { someType } from '../../types/traverse';
import { unionMembers } from '../../types/unions';
import { identityClass, unalias } from '../../types/views';
import { solveTypeVariables } from '../calls';
import { report, silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import { classTypeParameters } from '../generics';
import { construct, expectedTypedDicts, keywordSupplies, type Supply } from './construction';
import { inferFunctionalTypedDict } from './functional';
import { inferTypedDictMethod } from './methods';
import { itemOf, typedDictSchema } from './schema';
import { suppliedSchema } from './sources';
import { isTypedDictClass } from '../classes';
import { moved } from '../extents';

/** Null, with the arguments not visited, for a call that has nothing to do with TypedDicts. */
export function inferTypedDictCall(
  cx: Context,
  node: ast.Call,
  callee: Type,
  expected: Type | null,
): Type | null {
  switch (callee.kind) {
    case TypeKind.Callable:
      return node.callee.kind === NodeKind.Attribute ? inferTypedDictMethod(cx, node, node.callee) : null;
    case TypeKind.Union:
      if (callee.members.every(isTypedDictForm)) return inferFunctionalTypedDict(cx, node, callee);
      return callee.members.some(({ kind }) => kind === TypeKind.Callable) &&
        node.callee.kind === NodeKind.Attribute
        ? inferTypedDictMethod(cx, node, node.callee)
        : null;
    case TypeKind.SpecialForm:
      return isTypedDictForm(callee) ? inferFunctionalTypedDict(cx, node, callee) : null;
    case TypeKind.SubclassOf:
      return callee.of.kind === TypeKind.Class ? inferTypedDictCall(cx, node, callee.of, expected) : null;
    case TypeKind.Class:
      if (callee.info.known === 'builtins.dict')
        return callee.args ? null : inferDictCall(cx, node, expected);
      return isTypedDictClass(cx.db, callee.info) ? inferConstructor(cx, node, callee, expected) : null;
    default:
      return null;
  }
}

function isTypedDictForm(type: Type): boolean {
  return type.kind === TypeKind.SpecialForm && type.name === 'typing.TypedDict';
}

/** `dict(key=value)` is another way to write `{"key": value}`. */
function inferDictCall(cx: Context, node: ast.Call, expected: Type | null): Type | null {
  const { db } = cx;
  if (node.args.length > 0 || !expected) return null;
  const quiet = silent(cx);
  const supplies = keywordSupplies(node);
  const candidates = expectedTypedDicts(db, expected);
  const isTraceable = supplies.every(({ key, value }) => {
    const members = key ? [] : unionMembers(db, inferExpression(quiet, value));
    return members.every((member) => member.kind === TypeKind.Dynamic || suppliedSchema(db, member));
  });
  const isOnlyChoice =
    candidates.length === 1 && !isAssignable(db, knownInstance(db, 'builtins.dict'), expected);
  const target = isOnlyChoice
    ? candidates[0]
    : candidates.find((candidate) => construct(quiet, node, candidate, supplies));
  if (!target || !isTraceable) return null;
  construct(cx, moved(node.callee, node), target, supplies);
  return target;
}

function inferConstructor(cx: Context, node: ast.Call, cls: ClassType, expected: Type | null): Type | null {
  const { db } = cx;
  const target = instanceOf(db, cls.args ? cls : specializedByArguments(cx, node, cls, expected));
  if (target.kind !== TypeKind.TypedDict) return null;
  if (!cx.sink) return target;
  const [first, ...surplus] = node.args;
  for (const argument of surplus) inferExpression(cx, argument);
  if (surplus.length > 0)
    report(
      cx,
      'too-many-positional-arguments',
      surplus[0],
      `\`${cls.info.name}\` takes at most one positional argument`,
    );
  if (first?.kind === NodeKind.Starred) {
    for (const value of [first, ...node.keywords.map((keyword) => keyword.value)]) inferExpression(cx, value);
  } else if (first && first.kind !== NodeKind.Dict && node.keywords.length === 0) {
    checkCopied(cx, first, target);
  } else {
    const positional: Supply[] = first ? [{ key: null, value: first, isPositional: true }] : [];
    construct(cx, moved(first && node.keywords.length === 0 ? first : node.callee, node), target, [
      ...positional,
      ...keywordSupplies(node),
    ]);
    checkRepeatedKeywords(cx, node);
  }
  return target;
}

function checkCopied(cx: Context, node: ast.Expression, target: TypedDictType): void {
  const source = inferExpression(cx, node, target);
  if (isAssignable(cx.db, source, target)) return;
  report(
    cx,
    'invalid-argument-type',
    node,
    `\`${display(cx.db, target)}\` cannot be built from \`${display(cx.db, source)}\``,
  );
}

function checkRepeatedKeywords(cx: Context, node: ast.Call): void {
  if (node.keywords.every(({ name }) => name)) return;
  const seen = new Set<string>();
  for (const keyword of node.keywords) {
    const fields = keyword.name
      ? null
      : suppliedSchema(cx.db, inferExpression(silent(cx), keyword.value))?.fields;
    const names = keyword.name
      ? [keyword.name.name]
      : [...(fields ?? [])].filter(([, { required }]) => required).map(([name]) => name);
    for (const name of names) {
      if (seen.has(name))
        report(cx, 'parameter-already-assigned', keyword, `The key ${JSON.stringify(name)} is passed twice`);
      seen.add(name);
    }
  }
}

/** The type arguments of a generic TypedDict: those expected, or else those that its keywords imply. */
function specializedByArguments(
  cx: Context,
  node: ast.Call,
  cls: ClassType,
  expected: Type | null,
): ClassType {
  const { db } = cx;
  const variables = classTypeParameters(db, cls.info);
  if (variables.length === 0) return cls;
  const wanted =
    expected && expectedTypedDicts(db, expected).find((each) => each.cls?.info === cls.info)?.cls;
  if (wanted) return wanted;

  const schema = typedDictSchema(db, identityClass(db, cls.info));
  const pairs: [Type, Type][] = [];
  const supply = (name: string, type: Type): void => {
    const item = itemOf(schema, name);
    if (item) pairs.push([item.type, type]);
  };
  for (const { name, value } of node.keywords) {
    const type = unalias(db, inferExpression(silent(cx), value));
    if (name && value.kind !== NodeKind.Lambda) supply(name.name, type);
    else if (!name && type.kind === TypeKind.TypedDict)
      suppliedSchema(db, type)?.fields.forEach((item, key) => supply(key, item.type));
  }
  // The solver does not see into nested TypedDicts, and half of the evidence would give false errors.
  const isNested = (type: Type): boolean =>
    someType(
      db,
      type,
      (part) =>
        (part.contains & Contains.TypeVar) !== 0 &&
        (part.kind === TypeKind.TypedDict ||
          (part.kind === TypeKind.Alias &&
            unionMembers(db, part).some(({ kind }) => kind === TypeKind.TypedDict))),
    );
  const solution = pairs.some(([formal]) => isNested(formal))
    ? null
    : solveTypeVariables(db, variables, pairs);
  const args = variables.map((variable) => {
    const solved = solution?.get(variable);
    return solved ? promote(db, solved) : null;
  });
  return classType(db, cls.info, withDefaultArguments(db, variables, args));
}
