/** Matches the arguments of `Generic[...]`-like subscripts to type parameters. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, UNKNOWN } from '../../types/constants';
import { display } from '../../types/display';
import { TypeKind, type Type, type TypeVarType } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { withDefaultArguments } from '../../types/substitution';
import { tupleOfSpec, tupleSpecOf, tupleType } from '../../types/tuples';
import { unionOf } from '../../types/unions';
import { relatedPlace, report, type Context } from '../context';
import type { Program } from '../program';
import {
  asParameters,
  gradualParameters,
  inferParametersForm,
  isParamSpec,
  listedParameters,
} from './callables';
import { asType, invalidForm, subscriptItems, type Form, rejectUnbound } from './forms';
import { joinElements, unpackedElements } from './tuples';
import { inferForm } from './type-expression';

interface Argument {
  readonly node: ast.Expression;
  /** Null for `...`, a list or a tuple, which only the parameter that takes them can interpret. */
  readonly form: Form | null;
}

/** One argument for each parameter. `owner` names the generic in messages. */
export function inferTypeArguments(
  cx: Context,
  node: ast.Subscript,
  parameters: readonly TypeVarType[],
  owner: string,
): Type[] {
  const { db } = cx;
  if (parameters.length === 1 && parameters[0].info.flavor === 'ParamSpec')
    return [loneParamSpecArgument(cx, node)];
  const args = writtenArguments(cx, subscriptItems(node));
  const variadicAt = parameters.findIndex((each) => each.info.flavor === 'TypeVarTuple');
  if (variadicAt >= 0) splitOpenTuple(db, args, variadicAt, parameters.length - variadicAt - 1);
  const omitted = parameters.filter((_, index) => index !== variadicAt).slice(args.length);
  const missing = omitted.find((each) => db.facts.typeVarDefault(each) === null);
  if (missing || (variadicAt < 0 && args.length > parameters.length)) {
    const message = missing
      ? `${owner} needs a type argument for \`${missing.info.name}\``
      : `${owner} takes ${parameters.length} type argument${parameters.length === 1 ? '' : 's'}, not ${args.length}`;
    report(cx, 'invalid-type-arguments', missing ? node : args[parameters.length].node, message);
    return parameters.map((each) => unknownArgument(db, each));
  }

  // After a TypeVarTuple, only its shape tells whether the last argument is meant for a ParamSpec with a default.
  const last = parameters[parameters.length - 1];
  const isLastOmitted =
    last.info.flavor === 'ParamSpec' &&
    db.facts.typeVarDefault(last) !== null &&
    !isParameterList(args.at(-1));
  const variadicCount = Math.max(0, args.length - parameters.length + (isLastOmitted ? 2 : 1));
  const types = parameters.map((each, index): Type | null => {
    if (index === variadicAt) {
      if (variadicCount === 0 && args.length > 0 && db.facts.typeVarDefault(each)) return null;
      const taken = args.slice(index, index + variadicCount);
      const forms = taken.map((argument) => argument.form ?? inferForm(cx, argument.node));
      const nodes = taken.map((argument) => argument.node);
      return tupleOfSpec(db, joinElements(cx, nodes, forms));
    }
    const position = variadicAt >= 0 && index > variadicAt ? index + variadicCount - 1 : index;
    if (position >= args.length) return null;
    const argument = args[position];
    return each.info.flavor === 'ParamSpec'
      ? paramSpecArgument(cx, argument)
      : plainArgument(cx, argument, each);
  });
  return withDefaultArguments(db, parameters, types);
}

function unknownArgument(db: Program, { info }: TypeVarType): Type {
  return info.flavor === 'TypeVarTuple' ? tupleType(db, [], UNKNOWN) : UNKNOWN;
}

function needsParameter({ kind }: ast.Expression): boolean {
  return kind === NodeKind.List || kind === NodeKind.Ellipsis || kind === NodeKind.Tuple;
}

function isParameterList(argument: Argument | undefined): boolean {
  return argument !== undefined && (argument.form === null || asParameters(argument.form) !== null);
}

/** An unpacked tuple gives one argument for each fixed element, and one for its open part. */
function writtenArguments(cx: Context, items: readonly ast.Expression[]): Argument[] {
  const args: Argument[] = [];
  for (const node of items) {
    const form = needsParameter(node) ? null : inferForm(cx, node);
    if (form?.kind !== 'unpacked') {
      args.push({ node, form });
      continue;
    }
    const { prefix, variable, suffix } = unpackedElements(cx, node, form);
    for (const type of prefix) args.push({ node, form: type });
    if (variable) args.push({ node, form: { kind: 'unpacked', type: tupleType(cx.db, [], variable) } });
    for (const type of suffix) args.push({ node, form: type });
  }
  return args;
}

/** `*tuple[int, ...]` can also supply the plain parameters on either side of a TypeVarTuple. */
function splitOpenTuple(db: Program, args: Argument[], before: number, after: number): void {
  const at = args.findIndex(({ form }) => form?.kind === 'unpacked');
  if (at < 0) return;
  const open = args[at];
  const element = open.form?.kind === 'unpacked' ? tupleSpecOf(db, open.form.type)?.variable : null;
  if (!element || (element.kind === TypeKind.TypeVar && element.info.flavor === 'TypeVarTuple')) return;
  const copies = (count: number): Argument[] =>
    Array.from({ length: Math.max(0, count) }, () => ({ node: open.node, form: element }));
  args.splice(at, 1, ...copies(before - at), open, ...copies(after - (args.length - at - 1)));
}

function plainArgument(cx: Context, { node, form: written }: Argument, parameter: TypeVarType): Type {
  const form = written ?? inferForm(cx, node);
  const { name } = parameter.info;
  if (isParamSpec(form)) {
    report(cx, 'invalid-type-arguments', node, `\`${name}\` takes a type, not a ParamSpec`);
    return UNKNOWN;
  }
  if (form.kind === 'unpacked') {
    if (tupleSpecOf(cx.db, form.type)?.variable === UNKNOWN) return UNKNOWN;
    return invalidForm(cx, node, `\`${name}\` takes one type, not an unknown number of them`);
  }
  const type = asType(cx, node, form);
  // Limits are checked only when reporting: they may mention the very class that is being specialized.
  return cx.sink && !satisfiesLimits(cx, node, type, parameter) ? UNKNOWN : type;
}

function satisfiesLimits(cx: Context, at: ast.Span, type: Type, { info }: TypeVarType): boolean {
  const { db } = cx;
  const { bound, constraints } = db.facts.limits(info);
  const limit = constraints ? unionOf(db, constraints) : bound;
  if (!limit || isAssignable(db, type, limit)) return true;
  const what = constraints ? 'the constraints' : 'the bound';
  report(
    cx,
    'invalid-type-arguments',
    at,
    () => `\`${display(db, type)}\` does not fit \`${display(db, limit)}\`, ${what} of \`${info.name}\``,
    { related: [relatedPlace(info.scope.file, info.node, `\`${info.name}\` is defined here`)] },
  );
  return false;
}

function paramSpecArgument(cx: Context, { node, form: written }: Argument): Type {
  const form = written ?? (node.kind === NodeKind.Tuple ? null : inferParametersForm(cx, node));
  const parameters = form && asParameters(form);
  if (parameters) return parameters;
  if (form === UNKNOWN) return UNKNOWN;
  if (form?.kind === 'unbound' && form.info.flavor === 'ParamSpec') rejectUnbound(cx, node, form.info);
  else if (form !== ANY)
    report(
      cx,
      'invalid-type-arguments',
      node,
      'A ParamSpec takes a list of types, another ParamSpec in scope or `...`',
    );
  return gradualParameters(cx.db);
}

/** When a ParamSpec is the only type parameter, the brackets around its list may be left out. */
function loneParamSpecArgument(cx: Context, { index }: ast.Subscript): Type {
  if (index.kind === NodeKind.Tuple && index.elements.length > 0) return listedParameters(cx, index.elements);
  const form = needsParameter(index) ? null : inferForm(cx, index);
  if (!form || form === UNKNOWN || form.kind === 'unbound' || asParameters(form))
    return paramSpecArgument(cx, { node: index, form });
  return listedParameters(cx, [index], [form]);
}
