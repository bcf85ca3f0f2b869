/**
 * The annotation `float` stands for `int | float`, and `complex` for `int | float | complex`.
 * Stubs are written for checkers that look up methods on the widest class alone, so a protocol or
 * an operator's overload often fits that class and not the others:
 *
 *     class Ratio(Protocol):
 *         def __radd__(self, other: float, /) -> float: ...
 *
 *     def use(x: float) -> Ratio:
 *         return x    # although `int.__radd__` takes only an `int`
 */
import { TypeKind, type Type, type UnionType } from './model';

const RANKS: ReadonlyMap<string | null, number> = new Map([
  ['builtins.int', 1],
  ['builtins.float', 2],
  ['builtins.complex', 3],
]);

/** 0 for a type that is none of the three classes. */
function rankOf(type: Type): number {
  return type.kind === TypeKind.Instance ? (RANKS.get(type.cls.info.known) ?? 0) : 0;
}

/** The member whose annotation brings `member` into the union; null when `member` stands for itself. */
export function widerNumberIn({ members }: UnionType, member: Type): Type | null {
  if (rankOf(member) === 0) return null;
  const widest = members.reduce((best, each) => (rankOf(each) > rankOf(best) ? each : best), member);
  return widest === member ? null : widest;
}

/** The class `float` or `complex`, when the type is just what that annotation means. */
export function annotatedNumber(type: Type): Type | null {
  if (type.kind !== TypeKind.Union || type.members.some((member) => rankOf(member) === 0)) return null;
  return type.members.find((member) => rankOf(member) === type.members.length) ?? null;
}
