/** `get`, `pop`, `setdefault` and `update`, whose results and faults depend on the key. */
import type { RuleName } from '../../diagnostics/registry';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER, UNKNOWN } from '../../types/constants';
import { display } from '../../types/display';
import { isNone, knownInstance, noneType, objectType, strType } from '../../types/known';
import { TypeKind, type Type, type TypedDictField, type TypedDictType } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { tupleType } from '../../types/tuples';
import { union2, unionMembers, unionOf } from '../../types/unions';
import { schemaOf } from '../../types/views';
import { callWith } from '../calls';
import { silentArguments } from '../classes';
import { keepComments, report, silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import { lookupMember } from '../members';
import { stringValue } from '../operations';
import type { Program } from '../program';
import { construct, expectedTypedDicts, isReportedDisplay, keywordSupplies } from './construction';
import { reasonToKeep, reportUnknownKey } from './keys';
import { fitsPatch, patchOf } from './merging';
import { anyValueType, isFreelyDeletable, itemOf } from './schema';

type KeyedMethod = 'get' | 'pop' | 'setdefault';

/** Reports an argument that no key of the TypedDict allows. */
type Misfit = (at: ast.Span, message: () => string) => void;

/** ty gives these methods an overload for each key that they take, and names the fault by how many there are. */
function ruleForMisfit(
  db: Program,
  receiver: TypedDictType,
  method: KeyedMethod,
  argumentCount: number,
): RuleName {
  const { fields, extraItems } = schemaOf(db, receiver);
  if (extraItems) return 'invalid-argument-type';
  const items = [...fields.values()];
  const overloads =
    method === 'get'
      ? items.length + 1
      : method === 'pop'
        ? items.filter((item) => reasonToKeep(item) === null).length * argumentCount
        : items.filter(({ readOnly }) => !readOnly).length;
  if (overloads === 0) return 'not-callable';
  return overloads === 1 ? 'invalid-argument-type' : 'no-matching-overload';
}

/** Null, with the arguments not visited, for any other call. */
export function inferTypedDictMethod(cx: Context, node: ast.Call, callee: ast.Attribute): Type | null {
  const method = callee.attribute.name;
  if (method !== 'get' && method !== 'pop' && method !== 'setdefault' && method !== 'update') return null;
  if (node.args.some(({ kind }) => kind === NodeKind.Starred)) return null;
  const members = unionMembers(cx.db, inferExpression(silent(cx), callee.value));
  const receivers = members.flatMap((member) => expectedTypedDicts(cx.db, member).slice(0, 1));
  if (receivers.length === 0) return null;
  if (method === 'update')
    return members.length === 1 && node.args.length <= 1 ? inferUpdate(cx, node, receivers[0]) : null;
  const [keyNode, defaultNode = null] = node.args;
  if (
    !keyNode ||
    node.args.length > 2 ||
    node.keywords.length > 0 ||
    (method === 'setdefault' && !defaultNode)
  )
    return null;
  // `None` and the like are reported already.
  const others = members.filter(
    (member) => !isNone(member) && expectedTypedDicts(cx.db, member).length === 0,
  );
  if (others.length > 0 && method !== 'get') return null;
  const keyType = inferExpression(silent(cx), keyNode);
  const rule = ruleForMisfit(cx.db, receivers[0], method, node.args.length);
  const misfit: Misfit = (at, message) =>
    report(cx, rule, rule === 'invalid-argument-type' ? at : node, message);
  if (!isAssignable(cx.db, keyType, strType(cx.db))) {
    if (rule === 'invalid-argument-type') return null;
    for (const argument of node.args) inferExpression(cx, argument);
    misfit(
      keyNode,
      () =>
        `A key of \`${display(cx.db, receivers[0])}\` must be a string, not \`${display(cx.db, keyType)}\``,
    );
    return UNKNOWN;
  }

  const keys = unionMembers(cx.db, inferExpression(cx, keyNode));
  const isOneLookup = receivers.length === 1 && stringValue(keyType) !== null;
  const lookups = receivers.flatMap((receiver) =>
    keys.map((key) => ({
      receiver,
      item: findItem(cx, method, keyNode, receiver, key, isOneLookup ? null : misfit),
    })),
  );
  const itemTypes = new Set(lookups.flatMap(({ item }) => item?.type ?? []));
  const wanted = itemTypes.size === 1 ? [...itemTypes][0] : null;
  const fallback = defaultNode && inferDefault(cx, defaultNode, wanted, method);
  const ofOthers = others.map(
    (other) => callWith(cx.db, lookupMember(cx.db, other, method).type, silentArguments(cx, node)).returnType,
  );
  const results = lookups.map(({ receiver, item }) => {
    if (method === 'setdefault')
      return item && defaultNode && fallback
        ? checkDefault(cx, defaultNode, receiver, item, fallback, misfit)
        : UNKNOWN;
    if (method === 'pop' && !item) return UNKNOWN;
    if (item?.required || (method === 'pop' && !fallback)) return item?.type ?? UNKNOWN;
    return union2(cx.db, item?.type ?? UNKNOWN, fallback ?? noneType(cx.db));
  });
  return unionOf(cx.db, [...results, ...ofOthers]);
}

/** A default that is only returned takes after the item where it can, and is no fault where it cannot. */
function inferDefault(cx: Context, node: ast.Expression, wanted: Type | null, method: KeyedMethod): Type {
  const isGuided =
    wanted &&
    (method === 'setdefault' || isAssignable(cx.db, inferExpression(silent(cx), node, wanted), wanted));
  return inferExpression(cx, node, isGuided ? wanted : null);
}

/** `misfit` is null for one string literal as the key of one TypedDict. */
function findItem(
  cx: Context,
  method: KeyedMethod,
  at: ast.Span,
  receiver: TypedDictType,
  key: Type,
  misfit: Misfit | null,
): TypedDictField | null {
  const { db } = cx;
  const schema = schemaOf(db, receiver);
  const name = stringValue(key);
  const item = name === null ? null : itemOf(schema, name);
  const refuse = (reason: string): void =>
    report(
      cx,
      'invalid-argument-type',
      at,
      () =>
        `\`${method}\` cannot change key ${JSON.stringify(name)} of \`${display(db, receiver)}\`: it ${reason}`,
    );
  if (item) {
    const reason =
      method === 'pop'
        ? reasonToKeep(item)
        : method === 'setdefault' && item.readOnly
          ? 'is read-only'
          : null;
    if (reason) refuse(reason);
    return item;
  }
  if (schema.extraItems && (method === 'get' || (name === null && isFreelyDeletable(schema)))) {
    return { type: name === null ? anyValueType(db, schema) : NEVER, required: false, readOnly: false };
  }
  if (method === 'get' || key.kind === TypeKind.Dynamic) return null;
  if (name !== null && !misfit) reportUnknownKey(cx, at, receiver, name);
  else
    misfit?.(
      at,
      () =>
        `\`${method}\` needs one of the keys of \`${display(db, receiver)}\`, not \`${display(db, key)}\``,
    );
  return null;
}

function checkDefault(
  cx: Context,
  node: ast.Expression,
  receiver: TypedDictType,
  item: TypedDictField,
  value: Type,
  misfit: Misfit,
): Type {
  const { db } = cx;
  if (cx.sink && !isAssignable(db, value, item.type) && !isReportedDisplay(db, node, item.type)) {
    misfit(
      node,
      () =>
        `This key of \`${display(db, receiver)}\` holds \`${display(db, item.type)}\`, not \`${display(db, value)}\``,
    );
  }
  return item.type;
}

function inferUpdate(cx: Context, node: ast.Call, receiver: TypedDictType): Type {
  const { db } = cx;
  const patch = patchOf(db, receiver);
  const [argument] = node.args;
  if (!cx.sink) return noneType(db);
  if (argument) {
    const value = inferExpression(cx, argument, patch);
    const pairs = knownInstance(db, 'typing.Iterable', [tupleType(db, [strType(db), objectType(db)])]);
    // ty takes nothing but a TypedDict that rules out every clash.
    if (argument.kind !== NodeKind.Dict && !isAssignable(db, value, patch)) keepComments(cx, argument);
    if (
      !fitsPatch(db, value, patch) &&
      !isReportedDisplay(db, argument, patch) &&
      !isAssignable(db, value, pairs)
    ) {
      report(
        cx,
        'invalid-argument-type',
        argument,
        `\`${display(db, receiver)}\` cannot be updated from \`${display(db, value)}\``,
        {
          hints: ['Every key supplied must be one that is not read-only, with a value of its type.'],
        },
      );
    }
  }
  construct(cx, node, patch, keywordSupplies(node));
  return noneType(db);
}
