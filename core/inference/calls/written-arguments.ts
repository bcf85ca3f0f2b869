/** Turns the arguments of a call expression into `CallArgument`s, and gives each its one reporting visit. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { display } from '../../types/display';
import { strType } from '../../types/known';
import { TypeKind, type Type } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { report, silent, type Context } from '../context';
import { dependsOnExpectedType, inferExpression, knownItemsOf } from '../expressions';
import { checkIteration, mappingItemsOf } from '../operations';
import { suppliedSchema } from '../typed-dicts';
import { ArgumentKind, type CallArgument } from './arguments';
import { contextOf, type Evaluation } from './evaluation';

export interface WrittenArguments {
  readonly args: readonly CallArgument[];
  /** Visits the arguments whose types waited for a parameter. */
  finish(evaluation: Evaluation): void;
}

export function valueOf(node: ast.Expression | ast.Keyword): ast.Expression {
  return node.kind === NodeKind.Keyword || node.kind === NodeKind.Starred ? node.value : node;
}

export function hasUnpacking({ args, keywords }: ast.Call): boolean {
  return args.some(({ kind }) => kind === NodeKind.Starred) || keywords.some(({ name }) => !name);
}

/** The arguments without their types, which is all that matching needs when nothing is unpacked. */
export function untypedArguments({ args, keywords }: ast.Call): CallArgument[] {
  const all: CallArgument[] = [];
  for (const node of args)
    all.push({ kind: ArgumentKind.Positional, name: null, node, type: UNKNOWN, inferExpecting: null });
  for (const node of keywords)
    all.push({
      kind: ArgumentKind.Keyword,
      name: node.name?.name ?? null,
      node,
      type: UNKNOWN,
      inferExpecting: null,
    });
  return all;
}

/** A result with no type arguments is the same whatever is expected. */
function isRigid(type: Type): boolean {
  if (type.kind === TypeKind.Union) return type.members.every(isRigid);
  if (type.kind === TypeKind.Instance) return type.cls.args === null;
  return type.kind !== TypeKind.Callable && type.kind !== TypeKind.TypedDict;
}

/** `pick(["a", "b"])` gives a `str`, unless a literal is expected. */
function mayKeepLiterals(call: ast.Call, type: Type): boolean {
  const known = type.kind === TypeKind.Instance ? type.cls.info.known : null;
  return (known === 'builtins.str' || known === 'builtins.int') && call.args.some(dependsOnExpectedType);
}

function starredArgument(cx: Context, node: ast.Starred): CallArgument {
  const type = inferExpression(cx, node.value);
  if (cx.sink) checkIteration(cx, node.value, type);
  return { kind: ArgumentKind.Starred, name: null, node, type, inferExpecting: null };
}

function doubleStarredArgument(cx: Context, node: ast.Keyword): CallArgument {
  const { db } = cx;
  const type = inferExpression(cx, node.value);
  const argument = { kind: ArgumentKind.DoubleStarred, name: null, node, type, inferExpecting: null };
  if (type.kind === TypeKind.Dynamic || suppliedSchema(db, type)) return argument;
  const items = mappingItemsOf(db, type);
  if (!items)
    report(cx, 'invalid-argument-type', node, () => `\`**\` needs a mapping, not \`${display(db, type)}\``);
  else if (cx.sink && !isAssignable(db, items[0], strType(db)))
    report(
      cx,
      'invalid-argument-type',
      node,
      () => `\`**\` needs keys of type \`str\`, not \`${display(db, items[0])}\``,
    );
  if (!items || items[1].kind === TypeKind.Dynamic) return argument;
  const hasOnlyItems =
    node.value.kind === NodeKind.Dict && node.value.items.every(({ key }) => key?.kind === NodeKind.Str);
  return { ...argument, items: knownItemsOf(cx, node.value, items[1]), hasOnlyItems };
}

/** With `allWait`, every argument is inferred against its parameter, as a `TypeForm` needs. */
export function writtenArguments(cx: Context, call: ast.Call, allWait = false): WrittenArguments {
  const quiet = silent(cx);
  const waiting: [index: number, value: ast.Expression][] = [];
  const read = (node: ast.Expression | ast.Keyword, index: number): CallArgument => {
    if (node.kind === NodeKind.Starred) return starredArgument(cx, node);
    if (node.kind === NodeKind.Keyword && !node.name) return doubleStarredArgument(cx, node);
    const name = node.kind === NodeKind.Keyword ? (node.name?.name ?? null) : null;
    const kind = name === null ? ArgumentKind.Positional : ArgumentKind.Keyword;
    const value = valueOf(node);
    if (!allWait && !dependsOnExpectedType(value))
      return { kind, name, node, type: inferExpression(cx, value), inferExpecting: null };
    waiting.push([index, value]);
    const type = inferExpression(quiet, value);
    const isSettled =
      !allWait && value.kind === NodeKind.Call && isRigid(type) && !mayKeepLiterals(value, type);
    return {
      kind,
      name,
      node,
      type,
      inferExpecting: isSettled ? null : (expected) => inferExpression(quiet, value, expected),
    };
  };
  const nodes = call.keywords.length === 0 ? call.args : [...call.args, ...call.keywords];
  const args = nodes.map(read);
  return {
    args,
    finish(evaluation): void {
      if (!cx.sink) return;
      for (const [index, value] of waiting)
        inferExpression(cx, value, args[index].inferExpecting && contextOf(evaluation, index));
    },
  };
}
