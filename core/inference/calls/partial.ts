/**
 * `functools.partial`, whose result keeps the parameters that are still open.
 *
 *     def scale(value: float, factor: int) -> float: ...
 *     partial(scale, factor=2)    # partial[(value: float, *, factor: int = 2) -> float]
 */
import { NodeKind, ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { callableType, knownType } from '../../types/create';
import type { TypeDb } from '../../types/db';
import { display } from '../../types/display';
import { knownInstance } from '../../types/known';
import { TypeKind } from '../../types/model';
import type { CallableType, KnownDetail, Parameter, Signature, Type, TypeVarType } from '../../types/model';
import { promote } from '../../types/promotion';
import { fixedDefault, gradualSignature, isVariadic, signature } from '../../types/signatures';
import { substituteSignature, typeVarsIn, withDefaultArguments } from '../../types/substitution';
import { tupleSpecOf } from '../../types/tuples';
import { unionMembers, unionOf } from '../../types/unions';
import { report, silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import type { Program } from '../program';
import { suppliedSchema } from '../typed-dicts';
import { ArgumentKind, type CallArgument } from './arguments';
import { bind } from './binding';
import { callablesOf } from './callables';
import type { Binding, Fault } from './evaluation';
import { matchArguments } from './matching';
import { reportFaults } from './reporting';
import { writtenArguments } from './written-arguments';

class PartialDetail implements KnownDetail {
  readonly key: string;
  readonly parts: readonly Type[];

  constructor(
    private readonly wrapped: Type,
    private readonly remaining: Type,
  ) {
    this.key = `Partial ${wrapped.id} ${remaining.id}`;
    this.parts = [remaining];
  }

  display(show: (type: Type) => string): string {
    return `partial[${show(this.remaining)}]`;
  }

  map(transform: (type: Type) => Type): KnownDetail {
    return new PartialDetail(this.wrapped, transform(this.remaining));
  }

  callable(): Type {
    return this.remaining;
  }

  member(_db: TypeDb, name: string): Type | null {
    if (name === 'func') return this.wrapped;
    return name === '__call__' ? this.remaining : null;
  }
}

/** Null, with the arguments not visited, for another callee or a function of which nothing is known. */
export function inferPartialCall(cx: Context, node: ast.Call, callee: Type): Type | null {
  if (callee.kind !== TypeKind.Class || callee.info.known !== 'functools.partial' || callee.args) return null;
  const { db } = cx;
  const [first, ...rest] = node.args;
  if (!first || first.kind === NodeKind.Starred) return null;
  const anyFunction = callableType(db, [gradualSignature(db, UNKNOWN)]);
  const wrapped = inferExpression(silent(cx), first, anyFunction);
  const isKnown = unionMembers(db, wrapped).every(({ kind }) => kind !== TypeKind.Dynamic);
  const callables = isKnown ? callablesOf(db, wrapped) : null;
  if (!callables || callables.length !== unionMembers(db, wrapped).length) return null;
  if (cx.sink) inferExpression(cx, first, anyFunction);

  const written = writtenArguments(cx, { ...node, args: rest });
  const { args } = written;
  // A mapping may leave any parameter to a later call.
  const checked = args.filter(
    ({ kind, type }) => kind !== ArgumentKind.DoubleStarred || suppliedSchema(db, type),
  );
  const attempts = callables.map((callable) => candidatesOf(db, callable, checked));
  written.finish({
    returnType: UNKNOWN,
    faults: [],
    bindings: checked.length === args.length ? attempts.flat() : [],
  });
  const results = attempts.map((bindings) => {
    if (bindings.length === 0) {
      const message = (): string => `No overload of \`${display(db, wrapped)}\` accepts these arguments`;
      report(cx, 'invalid-argument-type', node, message);
      return knownInstance(db, 'functools.partial', [UNKNOWN]);
    }
    reportFaults(
      cx,
      node,
      checked,
      bindings.flatMap((binding) => faultsOf(wrapped, binding)),
    );
    const remaining = bindings.map((binding) => remainingSignature(db, binding, checked));
    const result = unionOf(
      db,
      remaining.map(({ typeParameters, returnType }, index) =>
        typeParameters.length > 0 ? bindings[index].returnType : returnType,
      ),
    );
    const instance = knownInstance(db, 'functools.partial', [result]);
    return args.every((argument) => hasKnownExtent(db, argument))
      ? knownType(db, instance, new PartialDetail(wrapped, callableType(db, [...new Set(remaining)])))
      : instance;
  });
  return unionOf(db, results);
}

/** It is known which parameters the argument fills. */
function hasKnownExtent(db: Program, { kind, type }: CallArgument): boolean {
  if (kind === ArgumentKind.Starred) return tupleSpecOf(db, type)?.variable === null;
  return kind !== ArgumentKind.DoubleStarred;
}

function faultsOf(subject: Type, binding: Binding): Fault[] {
  return binding.faults
    .filter(({ kind }) => kind !== 'missing')
    .map((fault) => ({ kind: 'argument', subject, signature: binding.signature, fault }));
}

/** The overloads that can take the arguments; a lone signature is kept with its faults. */
function candidatesOf(db: Program, callable: CallableType, args: readonly CallArgument[]): Binding[] {
  const bindAll = (given: readonly CallArgument[]): Binding[] =>
    callable.signatures.map((each) =>
      bind(db, matchArguments(db, { signature: each, receiver: null }, given), given, null),
    );
  const fits = (binding: Binding): boolean => faultsOf(callable, binding).length === 0;
  const bindings = bindAll(args);
  if (bindings.length === 1) return bindings;
  if (bindings.some(fits)) return bindings.filter(fits);

  // Each member of a union may have an overload of its own.
  const index = args.findIndex(({ type }) => type.kind === TypeKind.Union);
  const members = index < 0 ? [] : unionMembers(db, args[index].type);
  const covering = members.map((type) =>
    bindAll(args.map((each, at) => (at === index ? { ...each, type, inferExpecting: null } : each))).filter(
      fits,
    ),
  );
  return covering.every((found) => found.length > 0) ? covering.flat() : [];
}

function remainingSignature(db: Program, binding: Binding, args: readonly CallArgument[]): Signature {
  const specialized = substituteSignature(db, binding.signature, solutionOf(db, binding, args));
  const parameters = openParameters(db, specialized, args);
  const used = parameters.flatMap(({ type }) => typeVarsIn(db, type));
  const typeParameters = specialized.typeParameters.filter((variable) => used.includes(variable));
  return signature(db, { ...specialized, parameters, typeParameters });
}

/** A variable that later arguments also bear on is widened, or left for them to solve. */
function solutionOf(db: Program, binding: Binding, args: readonly CallArgument[]): Map<TypeVarType, Type> {
  const { typeParameters } = binding.signature;
  const open = openParameters(db, binding.signature, args).flatMap(({ type }) => typeVarsIn(db, type));
  const solved = typeParameters.map((variable) => binding.solution.get(variable) ?? null);
  const complete = withDefaultArguments(db, typeParameters, solved);
  const solution = new Map<TypeVarType, Type>();
  typeParameters.forEach((variable, index) => {
    const type = solved[index];
    if (!open.includes(variable)) solution.set(variable, complete[index]);
    else if (type && variable.info.flavor !== 'TypeVarTuple') solution.set(variable, promote(db, type));
  });
  return solution;
}

/** A parameter that is given by keyword stays, with that default, and ends the positional ones. */
function openParameters(db: Program, of: Signature, args: readonly CallArgument[]): Parameter[] {
  const { matches } = matchArguments(db, { signature: of, receiver: null }, args);
  const open: Parameter[] = [];
  let isKeywordOnly = false;
  for (const parameter of of.parameters) {
    const match = isVariadic(parameter) ? undefined : matches.find((each) => each.parameter === parameter);
    const argument = match && args[match.argument];
    if (argument && argument.kind !== ArgumentKind.Keyword) continue;
    isKeywordOnly ||= argument !== undefined && parameter.kind === ParameterKind.PositionalOrKeyword;
    if (isKeywordOnly && parameter.kind === ParameterKind.Variadic) continue;
    open.push({
      ...parameter,
      kind: isKeywordOnly && !isVariadic(parameter) ? ParameterKind.KeywordOnly : parameter.kind,
      defaultType: argument ? fixedDefault(argument.type) : parameter.defaultType,
    });
  }
  return open;
}
