/**
 * A collection that is assigned without an annotation also holds what its scope later puts in it.
 *
 *     names = []              # list[str]
 *     names.append("Ada")
 */
import { ScopeKind, type Scope } from '../../semantic/model';
import { placeKey } from '../../semantic/place-key';
import { NodeKind, ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { forEachChild } from '../../syntax/walk';
import { DIVERGENT, NEVER } from '../../types/constants';
import { classType, instanceOf } from '../../types/create';
import { knownClassType, strType } from '../../types/known';
import {
  Presence,
  TypeKind,
  type ClassInfo,
  type Parameter,
  type Signature,
  type Type,
} from '../../types/model';
import { isAssignable } from '../../types/relations';
import { signaturesOf } from '../../types/signatures';
import { substitute, withDefaultArguments } from '../../types/substitution';
import { defineObjectMemo } from '../../types/tables';
import { tupleSpecOf } from '../../types/tuples';
import { filterUnion, unionMembers } from '../../types/unions';
import { annotationOf } from '../annotations';
import { ArgumentKind, type CallArgument, callWith, positional, solveTypeVariables } from '../calls';
import { silent, type Context } from '../context';
import { classTypeParameters } from '../generics';
import { lookupMember } from '../members';
import type { Program } from '../program';
import { expectedReturnType, latestWrite } from '../statements';
import { elementExpectations, expectedMembers } from './expectations';
import { inferExpression } from './expression';
import { operandOf } from './operands';

type Use =
  | {
      readonly kind: 'method';
      readonly node: ast.Expression;
      readonly method: string;
      readonly args: readonly ast.Expression[];
      readonly keywords: readonly ast.Keyword[];
    }
  | { readonly kind: 'value'; readonly node: ast.Expression; readonly statement: ast.Return | ast.AnnAssign };

interface Scan {
  /** The statements that can tell what a collection holds, by the place that they use. */
  readonly uses: ReadonlyMap<string, readonly Use[]>;
  /** From the value of each plain assignment to its one target. */
  readonly targets: ReadonlyMap<ast.Expression, ast.Expression>;
}

/** The default in `env.pop("HOME", None)` is returned, and never stored. */
const ONLY_READS: ReadonlySet<string> = new Set(['get', 'pop']);

const scanned = defineObjectMemo((_db: Program, scope: Scope): Scan => scanScope(scope));

function scanScope(scope: Scope): Scan {
  const targets = new Map<ast.Expression, ast.Expression>();
  const uses = new Map<string, Use[]>();
  const record = (use: Use): void => {
    const place = placeKey(use.node);
    if (place === null) return;
    const known = uses.get(place);
    if (known) known.push(use);
    else uses.set(place, [use]);
  };
  const recordValues = (node: ast.Node, statement: ast.Return | ast.AnnAssign): void => {
    if (node.kind === NodeKind.Name || node.kind === NodeKind.Attribute)
      record({ kind: 'value', node, statement });
    else if (node.kind !== NodeKind.Lambda) forEachChild(node, (child) => recordValues(child, statement));
  };
  const visit = (node: ast.Node): void => {
    switch (node.kind) {
      case NodeKind.ExpressionStatement: {
        const call = node.value;
        if (call.kind !== NodeKind.Call || call.callee.kind !== NodeKind.Attribute) return;
        if (ONLY_READS.has(call.callee.attribute.name)) return;
        return record({
          kind: 'method',
          node: call.callee.value,
          method: call.callee.attribute.name,
          args: call.args,
          keywords: call.keywords,
        });
      }
      case NodeKind.Assign:
        if (node.targets.length === 1) targets.set(node.value, node.targets[0]);
        for (const target of node.targets) {
          if (target.kind !== NodeKind.Subscript) continue;
          const args = [target.index, node.value];
          record({ kind: 'method', node: target.value, method: '__setitem__', args, keywords: [] });
        }
        return;
      case NodeKind.Return:
      case NodeKind.AnnAssign:
        if (node.value) recordValues(node.value, node);
        return;
      case NodeKind.If:
      case NodeKind.For:
      case NodeKind.While:
      case NodeKind.With:
      case NodeKind.Try:
      case NodeKind.ExceptHandler:
      case NodeKind.Match:
      case NodeKind.MatchCase:
        return forEachChild(node, visit);
    }
  };
  forEachChild(scope.node, visit);
  return { uses, targets };
}

function scanOf({ db, scope }: Context): Scan {
  return scanned(db, scope);
}

/** The string literals under which this scope stores items in a place. */
export function storedKeys(cx: Context, place: string): ast.Str[] {
  return (scanOf(cx).uses.get(place) ?? []).flatMap((use) =>
    use.kind === 'method' && use.method === '__setitem__' && use.args[0]?.kind === NodeKind.Str
      ? [use.args[0]]
      : [],
  );
}

/** For each type parameter of `collection`, the types that later statements add to the display `node`. */
export function laterElementTypes(context: Context, node: ast.Expression, collection: ClassInfo): Type[][] {
  if (context.scope.kind === ScopeKind.Comprehension || context.file.isStub) return [];
  const scan = scanOf(context);
  const target = scan.targets.get(node);
  const binding = target && context.file.index.definitionOf(target);
  if (!binding) return [];
  const cx = silent(context);
  const { uses } = scan;

  const found = classTypeParameters(cx.db, collection).map((): Type[] => []);
  for (const use of uses.get(binding.place) ?? []) {
    if (latestWrite(cx, use.node) !== binding) continue;
    const types =
      use.kind === 'method' ? typesPassed(cx, collection, use) : typesExpected(cx, collection, use);
    types.forEach((type, index) => {
      // What the collection adds to itself is no news.
      const fresh = type && filterUnion(cx.db, type, (member) => member !== DIVERGENT);
      if (fresh && fresh !== NEVER) found[index].push(fresh);
    });
  }
  return found;
}

/** Whether the scope stores in the dict that `node` makes a value that it has computed from one of the dict's items. */
export function isFedFromItself(cx: Context, node: ast.Expression): boolean {
  if (cx.scope.kind === ScopeKind.Comprehension) return false;
  const { targets, uses } = scanOf(cx);
  const target = targets.get(node);
  const place = target ? placeKey(target) : null;
  const readsItem = (part: ast.Node, followsNames: boolean): boolean => {
    if (part.kind === NodeKind.Subscript && placeKey(part.value) === place) return true;
    if (part.kind === NodeKind.Name)
      return (
        followsNames &&
        cx.scope
          .definitionsOf(part.name)
          .some(({ owner }) => owner.kind === NodeKind.Assign && readsItem(owner.value, false))
      );
    let found = false;
    forEachChild(part, (child) => (found ||= readsItem(child, followsNames)));
    return found;
  };
  return (place === null ? [] : (uses.get(place) ?? [])).some(
    (use) => use.kind === 'method' && use.method === '__setitem__' && readsItem(use.args[1], true),
  );
}

/** Pairs each argument with its parameter; null when they do not line up. */
function matchParameters({ parameters }: Signature, use: Use & { kind: 'method' }): Parameter[] | null {
  const positionals = parameters.filter(({ kind }) => kind <= ParameterKind.Variadic);
  const rest = positionals.find(({ kind }) => kind === ParameterKind.Variadic);
  const keywordRest = parameters.find(({ kind }) => kind === ParameterKind.KeywordVariadic);
  const matched = [
    ...use.args.map((argument, index) =>
      argument.kind === NodeKind.Starred ? undefined : (positionals[index] ?? rest),
    ),
    ...use.keywords.map(({ name }) =>
      name ? (parameters.find((each) => each.name === name.name) ?? keywordRest) : undefined,
    ),
  ];
  const isOptional = (each: Parameter): boolean =>
    each === rest || each === keywordRest || each.defaultType !== null;
  const found = matched.filter((each) => each !== undefined);
  return found.length === matched.length &&
    parameters.every((each) => isOptional(each) || found.includes(each))
    ? found
    : null;
}

function typesPassed(cx: Context, collection: ClassInfo, use: Use & { kind: 'method' }): (Type | null)[] {
  const { db } = cx;
  const variables = classTypeParameters(db, collection);
  // `update(key=value)` applies only to a mapping whose keys are strings.
  const hasOnlyKeywords = use.args.length === 0 && variables.length === 2;
  const receiver = classType(db, collection, hasOnlyKeywords ? [strType(db), variables[1]] : variables);
  const method = lookupMember(db, instanceOf(db, receiver), use.method);
  if (method.presence === Presence.Missing || use.args.length + use.keywords.length === 0) return [];
  if (method.type.kind !== TypeKind.BoundMethod) return [];
  for (const signature of signaturesOf(db, method.type)) {
    const parameters = matchParameters(signature, use);
    if (!parameters) continue;
    const values = [...use.args, ...use.keywords.map(({ value }) => value)];
    // A callback takes elements rather than adding any.
    if (parameters.some(({ type }) => unionMembers(db, type).some(({ kind }) => kind === TypeKind.Callable)))
      return [];
    const types = values.map((value) => inferExpression(cx, value));
    const solving = [...variables, ...signature.typeParameters];
    const solution = solveTypeVariables(
      db,
      solving,
      parameters.map(({ type }, index) => [type, types[index]]),
    );
    const complete = new Map(solving.map((variable) => [variable, solution.get(variable) ?? DIVERGENT]));
    if (
      !parameters.every(({ type }, index) => isAssignable(db, types[index], substitute(db, type, complete)))
    )
      continue;
    const keys = use.keywords.length > 0 && variables.length === 2 ? strType(db) : null;
    return variables.map((variable, index) => solution.get(variable) ?? (index === 0 ? keys : null));
  }
  return [];
}

function typesExpected(
  cx: Context,
  collection: ClassInfo,
  { node, statement }: Use & { kind: 'value' },
): (Type | null)[] {
  const declared =
    statement.kind === NodeKind.Return
      ? expectedReturnType(cx)
      : annotationOf(cx.db, cx.scope, statement).type;
  const unspecialized = instanceOf(
    cx.db,
    classType(cx.db, collection, withDefaultArguments(cx.db, classTypeParameters(cx.db, collection), [])),
  );
  const expected = statement.value && expectedAt(cx, statement.value, declared, node, unspecialized);
  const candidates = (expected ? expectedMembers(cx.db, expected) : [])
    .map((member) => elementExpectations(cx.db, collection, member))
    .filter((wanted) => wanted !== null);
  // Of `list[str] | list[int]` either may be meant.
  return candidates.length === 1 ? candidates[0].map((each) => (each?.isExact ? each.type : null)) : [];
}

function expectedElement(
  { db }: Context,
  collection: string,
  expected: Type | null,
  position: number,
): Type | null {
  const info = knownClassType(db, collection)?.info;
  const wanted =
    expected &&
    info &&
    expectedMembers(db, expected)
      .map((member) => elementExpectations(db, info, member))
      .find(Boolean);
  return wanted?.[position]?.type ?? null;
}

/** Follows an expected type from `node` down to `use`, whose own type is taken to be `useType`. */
function expectedAt(
  cx: Context,
  node: ast.Expression,
  expected: Type | null,
  use: ast.Expression,
  useType: Type,
): Type | null {
  if (node === use) return expected;
  const holds = (child: ast.Span): boolean => child.start <= use.start && use.end <= child.end;
  const descend = (child: ast.Expression | undefined, type: Type | null): Type | null =>
    child ? expectedAt(cx, child, type, use, useType) : null;
  switch (node.kind) {
    case NodeKind.IfExp:
      return descend([node.body, node.orElse].find(holds), expected);
    case NodeKind.BoolOp:
      return descend(node.values.find(holds), expected);
    case NodeKind.Tuple: {
      const index = node.elements.findIndex(holds);
      const spec =
        expected &&
        expectedMembers(cx.db, expected)
          .map((member) => tupleSpecOf(cx.db, member))
          .find((each) => each !== null);
      return descend(node.elements[index], spec ? (spec.prefix[index] ?? spec.variable) : null);
    }
    case NodeKind.List:
      return descend(node.elements.find(holds), expectedElement(cx, 'builtins.list', expected, 0));
    case NodeKind.Dict:
      return descend(
        node.items.find(({ key, value }) => key && holds(value))?.value,
        expectedElement(cx, 'builtins.dict', expected, 1),
      );
    case NodeKind.Call: {
      const values = [...node.args, ...node.keywords.map(({ value }) => value)];
      const index = values.findIndex(holds);
      if (
        index < 0 ||
        node.args.some(({ kind }) => kind === NodeKind.Starred) ||
        node.keywords.some(({ name }) => !name)
      )
        return null;
      const callee = inferExpression(cx, node.callee);
      if (callee.kind === TypeKind.Function && callee.info.known === 'typing.reveal_type')
        return descend(values[index], expected);
      const args = values.map((value, position): CallArgument => {
        const name = node.keywords[position - node.args.length]?.name?.name ?? null;
        const operand = value === use ? positional(useType) : operandOf(cx, value);
        return name === null ? operand : { ...operand, kind: ArgumentKind.Keyword, name };
      });
      return descend(values[index], callWith(cx.db, callee, args, expected).expectedTypeOf(index));
    }
    default:
      return null;
  }
}
