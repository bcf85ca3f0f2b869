/**
 * Evaluates type expressions.
 *
 *     def f(x: list["int | None"]): ...
 *
 * Names are looked up as values, and `spelled-type.ts` says which type a value spells. Subscripts
 * and operators are read by the grammar of type expressions, never through dunder methods.
 */
import type { Finding } from '../../diagnostics/finding';
import { DefinitionKind, ScopeKind, type Definition } from '../../semantic/model';
import { Access, DETACHED_ID, NodeKind, StringForm } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { parseAnnotationString } from '../../syntax/string-annotation';
import { forEachChild } from '../../syntax/walk';
import { ANY, UNKNOWN } from '../../types/constants';
import { intersectionOf, negate } from '../../types/intersections';
import { noneType } from '../../types/known';
import { TypeKind, type Type } from '../../types/model';
import { defineTable } from '../../types/query';
import { unionOf } from '../../types/unions';
import { deferred, inScope, report, reportingOnly, silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import { outerScope } from '../generics';
import { inferName } from '../places';
import { checkAnyNotComputed, checkNotComputed, partlyUnknownUnion } from './computed-aliases';
import { asType, invalidForm, type Form } from './forms';
import { recursiveAliasReference } from './recursive-aliases';
import { checkOperatorAtRuntime, checkUnionAtRuntime } from './runtime-operators';
import { formOfValue } from './spelled-type';
import { subscriptForm } from './subscripts';
import { unpack } from './tuples';

/** The type that an expression spells. */
export function inferTypeExpression(cx: Context, node: ast.Expression): Type {
  return asType(cx, node, inferForm(cx, node));
}

/** The context for an annotation, which Python may never evaluate or evaluate late. */
export function annotationContext(cx: Context): Context {
  const { file, db } = cx;
  return file.isStub || file.index.hasFutureAnnotations || db.pythonVersion >= 314 ? deferred(cx) : cx;
}

export function inferForm(cx: Context, node: ast.Expression): Form {
  const findings = cx.sink?.findings;
  const mark = findings?.length ?? 0;
  const form = formOfNode(cx, node);
  if (findings && findings.length > mark && node.id !== DETACHED_ID && node.kind !== NodeKind.Str)
    checkSkippedNames(cx, node, findings.slice(mark));
  return form;
}

/** Python evaluates an annotation even where it is no type, so its names must exist. */
function checkSkippedNames(cx: Context, node: ast.Node, reported: readonly Finding[]): void {
  if (node.kind === NodeKind.Name) {
    const isUnresolved = ({ rule }: Finding): boolean => rule === 'unresolved-reference';
    const isReported = reported.some((finding) => isUnresolved(finding) && finding.start === node.start);
    if (node.access === Access.Load && !isReported)
      reportingOnly(cx, isUnresolved, (inner) => inferName(inner, node));
  } else if (!('generators' in node) && node.kind !== NodeKind.Lambda) {
    forEachChild(node, (child) => checkSkippedNames(cx, child, reported));
  }
}

function formOfNode(cx: Context, node: ast.Expression): Form {
  switch (node.kind) {
    case NodeKind.Name:
    case NodeKind.Attribute: {
      if (!isDottedName(node))
        return invalidForm(cx, node, 'Only a dotted name can have an attribute in a type');
      const value = inferReference(cx, node);
      const form = (value === UNKNOWN && partlyUnknownUnion(cx, node)) || formOfValue(cx, node, value);
      if (!cx.sink || typeof form.kind !== 'number') return form;
      if (node.kind === NodeKind.Name && value === ANY) checkAnyNotComputed(cx, node);
      else if (node.kind === NodeKind.Name && (form !== UNKNOWN || value === UNKNOWN))
        checkNotComputed(cx, node);
      cx.sink.observe?.(node, form);
      return form;
    }
    case NodeKind.Subscript:
      if (isDottedName(node.value)) return subscriptForm(cx, node, inferReference(cx, node.value));
      if (cx.sink && node.value.kind === NodeKind.BinOp) inferForm(cx, node.value);
      return invalidForm(cx, node, 'Only a name can take type arguments');
    case NodeKind.None:
      return noneType(cx.db);
    case NodeKind.Str: {
      const inner = parseForwardReference(cx, node);
      return inner ? inferForm(deferred(cx), inner) : UNKNOWN;
    }
    case NodeKind.Starred:
      return unpack(cx, node.value);
    case NodeKind.BinOp:
      if (node.operator === '|') return inferUnion(cx, node);
      if (node.operator !== '&') break;
      return intersectionOf(cx.db, inferOperands(cx, node, [node.left, node.right]));
    case NodeKind.UnaryOp: {
      if (node.operator !== '~') break;
      const [operand] = inferOperands(cx, node, [node.operand]);
      return negate(cx.db, operand);
    }
    case NodeKind.Invalid:
      return UNKNOWN;
    default:
  }
  return rejectExpression(cx, node);
}

export function isDottedName(node: ast.Expression): boolean {
  let root = node;
  while (root.kind === NodeKind.Attribute) root = root.value;
  return root.kind === NodeKind.Name;
}

/** The value of a dotted name inside a type expression. */
export function inferReference(cx: Context, node: ast.Expression): Type {
  if (node.kind !== NodeKind.Name) return inferExpression(cx, node);
  const recursive = recursiveAliasReference(cx, node);
  if (recursive) return recursive;
  const members = membersNamedLikeType(cx, node);
  if (members.length === 0) return inferExpression(cx, node);
  const outer = inScope(cx, outerScope(cx.scope));
  const detached = { ...node, id: DETACHED_ID };
  if (members.every((member) => isPassedOver(member, node))) return inferExpression(outer, detached);
  const value = inferExpression(silent(outer), detached);
  if (value.kind !== TypeKind.Class) return inferExpression(cx, node);
  const message = `Here \`${node.name}\` names a member of this class, which hides the class \`${node.name}\``;
  report(cx, 'invalid-type-form', node, message, {
    hints: ['Refer to the class through its module or an alias.'],
  });
  return value;
}

/**
 * The methods and fields that hide a late-evaluated name in a class body. None of them is a type,
 * so the outer name is meant:
 *
 *     class Array:
 *         @property
 *         def dtype(self) -> dtype[int]: ...
 */
function membersNamedLikeType({ scope, deferred: isLate }: Context, node: ast.Name): readonly Definition[] {
  if (!isLate || scope.kind !== ScopeKind.Class) return [];
  const definitions = scope.definitionsOf(node.name);
  const isMember = (definition: Definition): boolean =>
    definition.kind === DefinitionKind.Function ||
    (definition.kind === DefinitionKind.AnnotatedAssignment &&
      (!definition.owner.value || isPassedOver(definition, node)));
  return definitions.every(isMember) ? definitions : [];
}

/** It is no mistake to name the field that is being annotated, as in `date: date | None`, or a method in quotes. */
function isPassedOver({ kind, owner }: Definition, node: ast.Name): boolean {
  return kind === DefinitionKind.AnnotatedAssignment
    ? owner.annotation.start <= node.start && node.end <= owner.annotation.end
    : node.id === DETACHED_ID;
}

function inferOperands(
  cx: Context,
  node: ast.BinOp | ast.UnaryOp,
  operands: readonly ast.Expression[],
): Type[] {
  const types = operands.map((operand) => inferTypeExpression(cx, operand));
  if (!types.includes(UNKNOWN)) checkOperatorAtRuntime(cx, node);
  return types;
}

function inferUnion(cx: Context, node: ast.BinOp): Type {
  // Generated code has unions of thousands of members, so the left spine is walked in a loop.
  const joints: ast.BinOp[] = [];
  let first: ast.Expression = node;
  for (; first.kind === NodeKind.BinOp && first.operator === '|'; first = first.left) joints.push(first);
  const members = [inferTypeExpression(cx, first)];
  for (const joint of joints.reverse()) members.push(inferTypeExpression(cx, joint.right));
  checkUnionAtRuntime(cx, joints);
  return unionOf(cx.db, members);
}

const parsedStrings = defineTable<ast.Str, ast.Expression | null>();

/** The expression inside a quoted type; null, with a finding, if it cannot be read. */
export function parseForwardReference(cx: Context, node: ast.Str): ast.Expression | null {
  switch (node.form) {
    case StringForm.Raw:
      report(cx, 'raw-string-type-annotation', node, 'A quoted type cannot be a raw string');
      return null;
    case StringForm.Concatenated:
      report(
        cx,
        'implicit-string-concatenation-in-annotation',
        node,
        'A quoted type must be a single string',
      );
      return null;
    case StringForm.Escaped:
      report(cx, 'escape-character-in-forward-annotation', node, 'A quoted type cannot contain escapes');
      return null;
    default:
  }
  const table = parsedStrings(cx.db);
  let parsed = table.get(node);
  if (parsed === undefined) table.set(node, (parsed = parseAnnotationString(node)));
  if (!parsed)
    report(cx, 'invalid-syntax-in-forward-annotation', node, 'This quoted type is not a valid expression', {
      hints: ['To mean the string itself, wrap it in `Literal[...]`.'],
    });
  return parsed;
}

const EXPRESSION_NAMES: Partial<Record<NodeKind, string>> = {
  [NodeKind.Int]: 'An integer',
  [NodeKind.Float]: 'A number',
  [NodeKind.Complex]: 'A number',
  [NodeKind.Bool]: 'A boolean',
  [NodeKind.Bytes]: 'A bytes literal',
  [NodeKind.FString]: 'An f-string',
  [NodeKind.TString]: 'A t-string',
  [NodeKind.Ellipsis]: '`...`',
  [NodeKind.List]: 'A list',
  [NodeKind.Tuple]: 'A tuple',
  [NodeKind.Dict]: 'A dict',
  [NodeKind.Set]: 'A set',
  [NodeKind.Call]: 'A call',
  [NodeKind.Lambda]: 'A lambda',
  [NodeKind.Slice]: 'A slice',
  [NodeKind.IfExp]: 'A conditional expression',
  [NodeKind.BoolOp]: 'An `and` or `or` expression',
  [NodeKind.Compare]: 'A comparison',
  [NodeKind.Named]: '`:=`',
  [NodeKind.Await]: '`await`',
  [NodeKind.Yield]: '`yield`',
  [NodeKind.YieldFrom]: '`yield from`',
};

/** Python does not compile these in an annotation that it evaluates late, in a scope of its own. */
const ACTS_ON_SCOPE: ReadonlySet<NodeKind> = new Set([
  NodeKind.Named,
  NodeKind.Await,
  NodeKind.Yield,
  NodeKind.YieldFrom,
]);

const REMEDIES: Partial<Record<NodeKind, string>> = {
  [NodeKind.Int]: 'For the type of exactly this value, wrap it in `Literal[...]`.',
  [NodeKind.Bool]: 'For the type of exactly this value, wrap it in `Literal[...]`.',
  [NodeKind.Bytes]: 'For the type of exactly this value, wrap it in `Literal[...]`.',
  [NodeKind.List]: 'A list type is written `list[...]`.',
  [NodeKind.Tuple]: 'A tuple type is written `tuple[...]`.',
  [NodeKind.Dict]: 'A dict type is written `dict[..., ...]`.',
  [NodeKind.Set]: 'A set type is written `set[...]`.',
  [NodeKind.BoolOp]: 'A union is written with `|`.',
};

function rejectExpression(cx: Context, node: ast.Expression): Type {
  const name = EXPRESSION_NAMES[node.kind] ?? 'This expression';
  if (cx.deferred && node.id !== DETACHED_ID && ACTS_ON_SCOPE.has(node.kind))
    report(cx, 'invalid-syntax', node, `${name} cannot be used in an annotation`);
  return invalidForm(cx, node, `${name} is not allowed here in a type`, REMEDIES[node.kind]);
}

/** The value of a dotted name, or of the dotted name that is subscripted, without reporting anything. */
export function peekReference(cx: Context, node: ast.Expression): Type | null {
  const reference = node.kind === NodeKind.Subscript ? node.value : node;
  return isDottedName(reference) ? inferReference(silent(cx), reference) : null;
}
