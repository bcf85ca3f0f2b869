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
import { NodeKind } from '../syntax/ast';
import { classOfBody } from './classes/class-info';
import { dataclassOptionsOf } from './classes/dataclasses/options';
import { isSpecifier } from './classes/dataclasses/specifiers';
import { typeOfExpression } from './expressions/expression';
import { instanceOf } from '../types/create';

const VERBS = {
  'unsound-assignment': 'assigned',
  'unsound-return': 'returned',
  'unsound-yield': 'yielded',
} as const;

/** A protocol or a TypedDict is compared by its members, so `Any` among them counts too. */
function hasGradualMember(db: Program, type: Type): boolean {
  if (type.kind === TypeKind.TypedDict && type.cls)
    return [...db.facts.typedDictSchema(type.cls).fields.values()].some((field) => isGradual(db, field.type));
  if (type.kind === TypeKind.SubclassOf && type.of.kind === TypeKind.Class)
    return hasGradualMember(db, instanceOf(db, type.of));
  if (type.kind !== TypeKind.Instance || !db.facts.isProtocolClass(type.cls.info)) return false;
  return [...db.facts.protocolMembers(type.cls.info).values()].some((member) => {
    const { read } = db.facts.requiredAccess(type.cls, member, type);
    return read !== null && isGradual(db, read);
  });
}

/** `size: int = field()` in a dataclass describes the field, and is not its value. */
export function describesField(db: Program, scope: Scope, value: ast.Expression | null): boolean {
  const info = value?.kind === NodeKind.Call ? classOfBody(db, scope) : null;
  const options = info && dataclassOptionsOf(db, info);
  return (
    options !== null &&
    value?.kind === NodeKind.Call &&
    isSpecifier(options, typeOfExpression(db, scope, value.callee))
  );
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
  if (someType(db, declared, (part) => hasGradualMember(db, part))) return;
  const message = (): string => {
    const [given, wanted] = displayPair(db, value, declared);
    return `The ${VERBS[rule]} value is \`${given}\`, which is not known to be \`${wanted}\``;
  };
  report(cx, rule, at, message, { ...details, hints: ['Narrow it first, for example with `isinstance`.'] });
}
