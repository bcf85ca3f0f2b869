/**
 * The `unsound-*` rules: a value that fits its declaration only because part of its type is unknown.
 *
 *     count: int = json.loads(text)  # `Any` is assignable to `int`, but is no subtype of it
 */
import type { Scope } from '../semantic/model';
import type * as ast from '../syntax/ast';
import { displayPair } from '../types/display';
import { isGradual } from '../types/materialization';
import { TypeKind, type Type } from '../types/model';
import { isSubtype } from '../types/relations';
import { someType } from '../types/traverse';
import { report, wants, type Context, type FindingDetails } from './context';
import type { Program } from './program';
import { classOfBody, dataclassOptionsOf } from './classes';
import { instanceOf } from '../types/create';
import { defineMemo } from '../types/tables';
import { schemaOf, upperBoundOf } from '../types/views';

const VERBS = {
  'unsound-assignment': 'assigned',
  'unsound-return': 'returned',
  'unsound-yield': 'yielded',
} as const;

/** The types that stand behind a name: a variable's bound, and the members by which a protocol or a TypedDict is compared. */
function hiddenParts(db: Program, type: Type): Type[] {
  if (type.kind === TypeKind.TypeVar) return type.info.flavor === 'Self' ? [] : [upperBoundOf(db, type)];
  if (type.kind === TypeKind.TypedDict)
    return [...schemaOf(db, type).fields.values()].map((field) => field.type);
  const cls = type.kind === TypeKind.Instance ? type.cls : type.kind === TypeKind.SubclassOf ? type.of : null;
  if (cls?.kind !== TypeKind.Class || !db.facts.isProtocolClass(cls.info)) return [];
  const members = [...db.facts.protocolMembers(cls.info).values()];
  return members.flatMap((member) => db.facts.requiredAccess(cls, member, instanceOf(db, cls)).read ?? []);
}

/** A protocol may mention ever larger specializations of itself. */
const MAX_HIDDEN_DEPTH = 3;

function mentionsAny(db: Program, type: Type, depth: number): boolean {
  if (isGradual(db, type)) return true;
  const hidesAny = (part: Type): boolean =>
    hiddenParts(db, part).some((inner) => mentionsAny(db, inner, depth + 1));
  return depth < MAX_HIDDEN_DEPTH && someType(db, type, hidesAny);
}

const isFullyStatic = defineMemo((db: Program, type: Type): boolean => !mentionsAny(db, type, 0));

/** `size: int = field()` in a dataclass describes the field, and libraries wrap `field` in functions that return `Any`. */
export function describesFields(db: Program, scope: Scope): boolean {
  const info = classOfBody(db, scope);
  return info !== null && dataclassOptionsOf(db, info) !== null;
}

/** `value` is known to be assignable to `declared`. A declaration with `Any` in it promises nothing to keep. */
export function checkSoundness(
  cx: Context,
  rule: keyof typeof VERBS,
  at: ast.Span,
  value: Type,
  declared: Type,
  details?: FindingDetails,
): void {
  const { db } = cx;
  if (value === declared || cx.file.isStub || !wants(cx, rule)) return;
  if (isGradual(db, declared) || isSubtype(db, value, declared)) return;
  if (!isFullyStatic(db, declared)) return;
  const message = (): string => {
    const [given, wanted] = displayPair(db, value, declared);
    return `The ${VERBS[rule]} value is \`${given}\`, which is not known to be \`${wanted}\``;
  };
  report(cx, rule, at, message, { ...details, hints: ['Narrow it first, for example with `isinstance`.'] });
}
