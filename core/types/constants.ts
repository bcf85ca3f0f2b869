/** The types that are the same in every program. */
import { Contains, Presence, Qualifier, TypeKind } from './model';
import type {
  AlwaysFalsyType,
  AlwaysTruthyType,
  DynamicType,
  LiteralStringType,
  Member,
  NeverType,
  Type,
} from './model';

export const UNKNOWN: DynamicType = {
  kind: TypeKind.Dynamic,
  id: 1,
  contains: Contains.Dynamic,
  flavor: 'Unknown',
};
export const ANY: DynamicType = { kind: TypeKind.Dynamic, id: 2, contains: Contains.Dynamic, flavor: 'Any' };
export const DIVERGENT: DynamicType = {
  kind: TypeKind.Dynamic,
  id: 3,
  contains: Contains.Dynamic,
  flavor: 'Divergent',
};
export const NEVER: NeverType = { kind: TypeKind.Never, id: 4, contains: Contains.Nothing };
export const LITERAL_STRING: LiteralStringType = {
  kind: TypeKind.LiteralString,
  id: 5,
  contains: Contains.Literal,
};
export const ALWAYS_TRUTHY: AlwaysTruthyType = {
  kind: TypeKind.AlwaysTruthy,
  id: 6,
  contains: Contains.Nothing,
};
export const ALWAYS_FALSY: AlwaysFalsyType = {
  kind: TypeKind.AlwaysFalsy,
  id: 7,
  contains: Contains.Nothing,
};

/** A `LiteralString` that no annotation spelled, such as that of an f-string; it is promoted to `str`. */
export const INFERRED_LITERAL_STRING: LiteralStringType = { ...LITERAL_STRING, id: 8 };

export const MISSING: Member = {
  type: NEVER,
  presence: Presence.Missing,
  qualifiers: Qualifier.None,
  declared: false,
};

export function present(type: Type, declared = true, qualifiers = Qualifier.None): Member {
  return { type, presence: Presence.Certain, qualifiers, declared };
}

export function sameMember(a: Member, b: Member): boolean {
  return (
    a.type === b.type &&
    a.presence === b.presence &&
    a.qualifiers === b.qualifiers &&
    a.declared === b.declared
  );
}
