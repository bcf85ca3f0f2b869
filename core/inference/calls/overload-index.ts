/**
 * Finds the few overloads of a long list that could take a call, without trying each.
 *
 *     @overload
 *     def client(service: Literal["s3"]) -> S3Client: ...    # one of some hundred
 *
 *     client("s3")    # only this one is tried, and those that take more than literals and classes
 */
import { literalFallback } from '../../types/known';
import { type ClassInfo, type Type, TypeKind } from '../../types/model';
import { isPositional } from '../../types/signatures';
import { defineObjectMemo } from '../../types/tables';
import { ancestryOf } from '../../types/views';
import type { Program } from '../program';
import { ArgumentKind, type CallArgument } from './arguments';
import type { Overload } from './evaluation';

/** Shorter lists are quicker to try than to index. */
export const MIN_INDEXED_OVERLOADS = 32;
const INDEXED_ARGUMENTS = 2;

/** The `valueId` of a literal, or a class. */
type Key = number | ClassInfo;

/** The positions of the overloads in their list, by what they take as one argument. */
interface Index {
  readonly byKey: Map<Key, number[]>;
  /** Those that may take a value with any keys. */
  readonly open: number[];
}

/** A value that fits the type has one of these keys. Null when no keys say that. */
function keysTakenBy(db: Program, type: Type): Key[] | null {
  const members = type.kind === TypeKind.Union ? type.members : [type];
  const keys = members.flatMap((member): Key[] => {
    if (member.kind === TypeKind.Literal) return [member.valueId];
    const isNominal = member.kind === TypeKind.Instance && !db.facts.isProtocolClass(member.cls.info);
    return isNominal ? [member.cls.info] : [];
  });
  return keys.length === members.length ? keys : null;
}

/** Null for a value that may fit a parameter with which it shares no key. */
function keysOfValue(db: Program, type: Type): Key[] | null {
  const instance = type.kind === TypeKind.Literal ? literalFallback(db, type) : type;
  if (instance.kind !== TypeKind.Instance) return null;
  const { info } = instance.cls;
  const { classes, hasDynamicBase } = ancestryOf(db, info);
  if (hasDynamicBase || db.facts.extendsAny(info)) return null;
  if (type.kind === TypeKind.Literal) return [type.valueId, ...classes];
  // An enum or a `bool` fits a union that lists all its values.
  return info.known === 'builtins.bool' || db.facts.enumMembers(info) ? null : [...classes];
}

const indexesOf = defineObjectMemo((db: Program, overloads: readonly Overload[]): readonly Index[] =>
  Array.from({ length: INDEXED_ARGUMENTS }, (_, argument) => {
    const index: Index = { byKey: new Map(), open: [] };
    for (const [position, { signature, receiver, relaxed }] of overloads.entries()) {
      const parameter = signature.parameters.at(receiver ? argument + 1 : argument);
      const keys = parameter && isPositional(parameter) && !relaxed ? keysTakenBy(db, parameter.type) : null;
      if (keys === null) index.open.push(position);
      for (const key of keys ?? []) {
        const positions = index.byKey.get(key);
        if (positions) positions.push(position);
        else index.byKey.set(key, [position]);
      }
    }
    return index;
  }),
);

/** In their order, the overloads that the first arguments do not rule out. Null when those say nothing. */
export function shortlistOf(
  db: Program,
  overloads: readonly Overload[],
  args: readonly CallArgument[],
): Overload[] | null {
  let shortest: number[] | null = null;
  for (const [argument, { kind, type, inferExpecting }] of args.slice(0, INDEXED_ARGUMENTS).entries()) {
    if (kind !== ArgumentKind.Positional) break;
    // What a parameter expects can change the type arguments of a call's result, and even its class.
    const keys = inferExpecting ? null : keysOfValue(db, type);
    if (keys === null) continue;
    const { byKey, open } = indexesOf(db, overloads)[argument];
    const positions = open.concat(...keys.map((key) => byKey.get(key) ?? []));
    if (shortest === null || positions.length < shortest.length) shortest = positions;
  }
  return shortest && [...new Set(shortest)].sort((a, b) => a - b).map((position) => overloads[position]);
}
