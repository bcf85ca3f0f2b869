/** `value[key] = item` and `del value[key]`. */
import type * as ast from '../../syntax/ast';
import { display } from '../../types/display';
import { objectType } from '../../types/known';
import { Presence, TypeKind, type Type } from '../../types/model';
import { unionMembers } from '../../types/unions';
import { upperBoundOf } from '../../types/views';
import { type CallArgument, callDunder } from '../calls';
import { report, trial, type Context } from '../context';
import { lookupDunder } from '../members';
import type { Program } from '../program';
import { deleteTypedDictKey, expectedTypedDictItem, writeTypedDictKey } from '../typed-dicts';
import { moved } from '../extents';

/** Containers that give back exactly what was stored in them. */
// prettier-ignore
const FAITHFUL_CONTAINERS = [
  'builtins.list', 'builtins.dict', 'builtins.bytearray', 'collections.defaultdict', 'collections.ChainMap',
  'collections.Counter', 'collections.deque', 'collections.OrderedDict',
];

export function keepsStoredItem(db: Program, container: Type): boolean {
  return unionMembers(db, container).every((member) => {
    if (member.kind === TypeKind.Intersection)
      return member.positive.some((part) => keepsStoredItem(db, part));
    if (member.kind === TypeKind.TypedDict) return true;
    return member.kind === TypeKind.Instance && FAITHFUL_CONTAINERS.includes(member.cls.info.known ?? '');
  });
}

/** What the key and the item of an assignment should be inferred against. */
export function expectedKeyAndItem(
  db: Program,
  container: Type,
  key: CallArgument,
  item: CallArgument,
): readonly [Type | null, Type | null] {
  const members = unionMembers(db, container);
  if (members.length !== 1 || (!key.inferExpecting && !item.inferExpecting)) return [null, null];
  const [member] = members;
  if (member.kind === TypeKind.TypedDict) return [null, expectedTypedDictItem(db, member, key.type)];
  const outcome = callDunder(db, member, '__setitem__', [key, item]);
  return outcome ? [outcome.expectedTypeOf(0), outcome.expectedTypeOf(1)] : [null, null];
}

/** Checks every member of a union, and the best part of an intersection. */
function forEachReceiver(
  cx: Context,
  container: Type,
  method: string,
  check: (cx: Context, receiver: Type) => void,
): void {
  for (const member of unionMembers(cx.db, container)) {
    if (member.kind === TypeKind.Dynamic) continue;
    if (
      member.kind === TypeKind.TypeVar &&
      !member.component &&
      upperBoundOf(cx.db, member).kind !== TypeKind.Instance
    ) {
      forEachReceiver(cx, upperBoundOf(cx.db, member), method, check);
    } else if (member.kind !== TypeKind.Intersection) {
      check(cx, member);
    } else if (
      member.positive.every(
        (part) => trial(cx, (quiet) => forEachReceiver(quiet, part, method, check)).failed,
      )
    ) {
      const best = member.positive.find(
        (part) => lookupDunder(cx.db, part, method).presence !== Presence.Missing,
      );
      forEachReceiver(cx, best ?? member.positive[0] ?? objectType(cx.db), method, check);
    }
  }
}

export function writeSubscript(
  cx: Context,
  node: ast.Subscript,
  container: Type,
  key: CallArgument,
  item: CallArgument,
): void {
  const { db } = cx;
  forEachReceiver(cx, container, '__setitem__', (each, receiver) => {
    if (receiver.kind === TypeKind.TypedDict) return writeTypedDictKey(each, node, receiver, key.type, item);
    const outcome = callDunder(db, receiver, '__setitem__', [key, item]);
    const shown = (): string => display(db, receiver);
    if (!outcome) {
      report(
        each,
        'invalid-assignment',
        node,
        () => `\`${shown()}\` does not support item assignment: it has no \`__setitem__\``,
      );
    } else if (outcome.failure === 'arguments') {
      const message = (): string =>
        `\`${shown()}\` cannot store \`${display(db, item.type)}\` under a key of type \`${display(db, key.type)}\``;
      report(
        each,
        'invalid-assignment',
        moved({ start: node.start, end: item.node?.end ?? node.end }, node),
        message,
      );
    } else if (outcome.failure) {
      report(each, 'not-callable', node, () => `The \`__setitem__\` of \`${shown()}\` is not callable`);
    } else if (outcome.possiblyMissing) {
      report(each, 'possibly-missing-implicit-call', node, () => `\`${shown()}\` may lack \`__setitem__\``);
    }
  });
}

export function deleteSubscript(cx: Context, node: ast.Subscript, container: Type, key: CallArgument): void {
  const { db } = cx;
  forEachReceiver(cx, container, '__delitem__', (each, receiver) => {
    if (receiver.kind === TypeKind.TypedDict) return deleteTypedDictKey(each, node, receiver, key.type);
    const outcome = callDunder(db, receiver, '__delitem__', [key]);
    const shown = (): string => display(db, receiver);
    if (!outcome) {
      report(
        each,
        'not-subscriptable',
        node,
        () => `\`${shown()}\` does not support item deletion: it has no \`__delitem__\``,
      );
    } else if (outcome.failure === 'arguments') {
      report(
        each,
        'invalid-argument-type',
        node,
        () => `\`${shown()}\` cannot delete a key of type \`${display(db, key.type)}\``,
      );
    } else if (outcome.failure) {
      report(each, 'not-callable', node, () => `The \`__delitem__\` of \`${shown()}\` is not callable`);
    } else if (outcome.possiblyMissing) {
      report(each, 'possibly-missing-implicit-call', node, () => `\`${shown()}\` may lack \`__delitem__\``);
    }
  });
}
