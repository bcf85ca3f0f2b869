/** Functions that speak to the checker: `reveal_type`, `assert_type`, `cast` and their kind. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER, UNKNOWN } from '../../types/constants';
import { display, displayPair } from '../../types/display';
import { noneType } from '../../types/known';
import { Contains, Truthiness, TypeKind, type Type } from '../../types/model';
import { annotatedNumber } from '../../types/numbers';
import { isEquivalent, isSubtype } from '../../types/relations';
import { someType } from '../../types/traverse';
import { inferTypeOrForm } from '../annotations';
import { report, type Context, silent, wants } from '../context';
import { inferExpression } from '../expressions';
import { checkTruthiness, stringValue } from '../operations';
import { isReachableInScope } from '../places';
import type { Program } from '../program';
import type { CallArgument } from './arguments';
import { checkClassTest } from './class-tests';
import { hasUnpacking } from './written-arguments';
import { isDisjoint } from '../../types/disjointness';

interface Directive {
  /** Null for a parameter that is only positional. */
  readonly parameters: readonly (string | null)[];
  readonly required: number;
  infer(cx: Context, call: ast.Call, values: readonly ast.Expression[], expected: Type | null): Type;
}

function revealType(
  cx: Context,
  _: ast.Call,
  [value]: readonly ast.Expression[],
  expected: Type | null,
): Type {
  const type = inferExpression(cx, value, expected);
  if (!cx.sink || cx.sink.isTrial) return type;
  const readsState =
    value.kind === NodeKind.Name || value.kind === NodeKind.Attribute || value.kind === NodeKind.Subscript;
  const shown = readsState && !isReachableInScope(cx.db, cx.scope, value) ? NEVER : type;
  report(cx, 'revealed-type', value, `Revealed type: \`${display(cx.db, shown)}\``);
  return type;
}

/** No annotation could name the type. */
function isUnspellable(db: Program, type: Type): boolean {
  const kinds = [
    TypeKind.Intersection,
    TypeKind.Function,
    TypeKind.BoundMethod,
    TypeKind.Class,
    TypeKind.Module,
    TypeKind.Known,
    TypeKind.Guard,
  ];
  return (
    kinds.includes(type.kind) ||
    (type.kind === TypeKind.Union && type.members.some((member) => isUnspellable(db, member)))
  );
}

function assertType(cx: Context, call: ast.Call, [value, annotation]: readonly ast.Expression[]): Type {
  const { db } = cx;
  const actual = inferExpression(cx, value);
  if (!cx.sink) return actual;
  const asserted = inferTypeOrForm(cx, annotation);
  // No annotation names the class `float` alone.
  if (isEquivalent(db, actual, asserted) || annotatedNumber(asserted) === actual) return actual;
  // The specification gives an ambiguous call the type `Any`, where we keep what its overloads share.
  const isAmbiguous = actual.kind === TypeKind.Instance && actual.cls.args?.includes(UNKNOWN);
  if (isAmbiguous && asserted.kind === TypeKind.Dynamic) return actual;
  const rule =
    isUnspellable(db, actual) && isSubtype(db, actual, asserted)
      ? 'assert-type-unspellable-subtype'
      : 'type-assertion-failure';
  report(cx, rule, call, () => `The type is \`${display(db, actual)}\`, not \`${display(db, asserted)}\``);
  return actual;
}

function assertNever(cx: Context, call: ast.Call, [value]: readonly ast.Expression[]): Type {
  const type = cx.sink ? inferExpression(cx, value) : NEVER;
  if (!isEquivalent(cx.db, type, NEVER))
    report(
      cx,
      'type-assertion-failure',
      call,
      () => `A value of type \`${display(cx.db, type)}\` can reach \`assert_never\``,
    );
  return NEVER;
}

/** `[1]` alone is a `list[int]`, but it can just as well be the `list[int | str]` that it is cast to. */
function cannotOverlap(cx: Context, value: ast.Expression, source: Type, target: Type): boolean {
  if (source === NEVER || target === NEVER || !isDisjoint(cx.db, source, target)) return false;
  return isDisjoint(cx.db, inferExpression(silent(cx), value, target), target);
}

function cast(cx: Context, call: ast.Call, [annotation, value]: readonly ast.Expression[]): Type {
  const { db } = cx;
  const target = inferTypeOrForm(cx, annotation);
  if (!cx.sink) return target;
  const source = inferExpression(cx, value);
  const isUnknown = (type: Type): boolean =>
    (type.contains & Contains.Dynamic) !== 0 && someType(db, type, (part) => part === UNKNOWN);
  // With `T: A | B`, ty takes a method's `Self` for `T & A | T & B`, so it needs the cast back to `T`.
  const isSplitByTy =
    value.kind === NodeKind.Call &&
    target.kind === TypeKind.TypeVar &&
    db.facts.limits(target.info).bound?.kind === TypeKind.Union;
  if (!isSplitByTy && !isUnknown(source) && !isUnknown(target) && isEquivalent(db, source, target))
    report(cx, 'redundant-cast', call, () => `The value already has type \`${display(db, target)}\``);
  else if (wants(cx, 'disjoint-cast') && cannotOverlap(cx, value, source, target))
    report(cx, 'disjoint-cast', call, () => {
      const [given, wanted] = displayPair(db, source, target);
      return `No value is both \`${given}\` and \`${wanted}\`, so this cast cannot be true`;
    });
  return target;
}

function staticAssert(cx: Context, call: ast.Call, [condition, message]: readonly ast.Expression[]): Type {
  const { db } = cx;
  if (!cx.sink) return noneType(db);
  const type = inferExpression(cx, condition);
  const text = message ? stringValue(inferExpression(cx, message)) : null;
  const truthiness = checkTruthiness(cx, condition, type);
  if (truthiness !== Truthiness.AlwaysTrue) {
    const verdict = truthiness === Truthiness.AlwaysFalse ? 'is false' : 'is not known to be true';
    report(
      cx,
      'static-assert-error',
      call,
      () => `Static assertion failed: ${text ?? `a value of type \`${display(db, type)}\` ${verdict}`}`,
    );
  }
  return noneType(db);
}

const DIRECTIVES = new Map<string, Directive>([
  ['typing.reveal_type', { parameters: [null], required: 1, infer: revealType }],
  ['typing.assert_type', { parameters: [null, null], required: 2, infer: assertType }],
  ['typing.assert_never', { parameters: [null], required: 1, infer: assertNever }],
  ['typing.cast', { parameters: ['typ', 'val'], required: 2, infer: cast }],
  ['ty_extensions.static_assert', { parameters: ['condition', 'msg'], required: 1, infer: staticAssert }],
]);

/** The arguments in the order of the parameters; null if they do not fit. */
function orderedValues(call: ast.Call, { parameters, required }: Directive): ast.Expression[] | null {
  const count = call.args.length + call.keywords.length;
  if (count < required || count > parameters.length || hasUnpacking(call)) return null;
  const values = parameters
    .slice(0, count)
    .flatMap(
      (name, index) =>
        call.args[index] ?? call.keywords.find((keyword) => keyword.name?.name === name)?.value ?? [],
    );
  return values.length === count ? values : null;
}

/** Null, with the arguments not visited, for another function or for a call whose arguments do not fit. */
export function inferDirective(
  cx: Context,
  call: ast.Call,
  known: string,
  expected: Type | null,
): Type | null {
  const directive = DIRECTIVES.get(known);
  const values = directive && orderedValues(call, directive);
  return values ? directive.infer(cx, call, values, expected) : null;
}

/** What the stubs cannot say about the arguments of a function of the standard library. */
export function checkKnownCall(
  cx: Context,
  call: ast.Call,
  known: string,
  args: readonly CallArgument[],
): void {
  if (known === 'typing.get_protocol_members' && args.length === 1) {
    const [{ type }] = args;
    if (type.kind === TypeKind.Class && !cx.db.facts.isProtocolClass(type.info))
      report(
        cx,
        'invalid-argument-type',
        call,
        `\`get_protocol_members\` needs a protocol, and \`${type.info.name}\` is none`,
      );
  }
  if (args.length !== 2) return;
  if (known === 'builtins.isinstance') checkClassTest(cx, call, 'isinstance', args[0].type, args[1].type);
  else if (known === 'builtins.issubclass')
    checkClassTest(cx, call, 'issubclass', args[0].type, args[1].type);
}
