/** Splits an argument's type into the cases that overloads may tell apart. */
import { boolLiteral, enumLiteral } from '../../types/create';
import { TypeKind, type Type } from '../../types/model';
import { tupleType } from '../../types/tuples';
import { unalias } from '../../types/views';
import type { Program } from '../program';

const MAX_TUPLE_CASES = 64;

/** Null when the type does not split. */
export function expandType(db: Program, written: Type): readonly Type[] | null {
  const type = unalias(db, written);
  if (type.kind === TypeKind.Union) return type.members.flatMap((member) => expandMember(db, member));
  if (type.kind !== TypeKind.Instance) return null;
  const { info, tuple } = type.cls;
  if (info.known === 'builtins.bool') return [boolLiteral(db, true), boolLiteral(db, false)];
  if (tuple) return tuple.variable ? null : expandTuple(db, tuple.prefix);
  const members = db.facts.enumMembers(info);
  return members && members.length > 0 ? members.map((name) => enumLiteral(db, info, name)) : null;
}

function expandMember(db: Program, member: Type): readonly Type[] {
  return (member.kind === TypeKind.Instance && expandType(db, member)) || [member];
}

function expandTuple(db: Program, elements: readonly Type[]): readonly Type[] | null {
  let cases: Type[][] = [[]];
  for (const element of elements) {
    const options = expandType(db, element) ?? [element];
    if (cases.length * options.length > MAX_TUPLE_CASES) return null;
    cases = cases.flatMap((start) => options.map((option) => [...start, option]));
  }
  return cases.length > 1 ? cases.map((each) => tupleType(db, each)) : null;
}
