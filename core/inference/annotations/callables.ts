/** `Callable[...]`, `Concatenate[...]` and the other ways to write a list of parameters. */
import { NodeKind, ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { callableType } from '../../types/create';
import { TypeKind } from '../../types/model';
import type { CallableType, Parameter, Signature, Type, TypeVarType } from '../../types/model';
import { gradualSignature, parameter, paramSpecSignature, signature } from '../../types/signatures';
import { report, type Context, reportingOnly } from '../context';
import type { Program } from '../program';
import { asType, invalidForm, subscriptItems, type Form } from './forms';
import { isSpecialForm } from './special-forms';
import { joinElements } from './tuples';
import { inferForm, inferTypeExpression, peekReference } from './type-expression';
import { tupleOfSpec } from '../../types/tuples';

export function isParamSpec(form: Form): form is TypeVarType & { readonly component: null } {
  return form.kind === TypeKind.TypeVar && form.info.flavor === 'ParamSpec' && form.component === null;
}

/** The value of a ParamSpec that has these parameters. */
function parameterList(db: Program, parameters: Signature): CallableType {
  return callableType(db, [parameters], 'parameters');
}

export function gradualParameters(db: Program): CallableType {
  return parameterList(db, gradualSignature(db, UNKNOWN));
}

function positionalParameter(type: Type): Parameter {
  return parameter({ kind: ParameterKind.PositionalOnly, name: null, type, annotated: true });
}

/** A `Concatenate` inside a list of parameters is wrong as a whole, so its own arguments are not judged. */
function inferNestedForm(cx: Context, node: ast.Expression): Form {
  const head = cx.sink && node.kind === NodeKind.Subscript ? peekReference(cx, node) : null;
  const isConcatenate = head !== null && isSpecialForm(head, 'typing.Concatenate');
  return isConcatenate
    ? reportingOnly(
        cx,
        ({ rule }) => rule !== 'invalid-type-arguments',
        (inner) => inferForm(inner, node),
      )
    : inferForm(cx, node);
}

/** The parameters that `[int, str, *Ts]` lists. */
export function listedParameters(
  cx: Context,
  nodes: readonly ast.Expression[],
  forms: readonly Form[] = nodes.map((node) => inferNestedForm(cx, node)),
): CallableType {
  const { db } = cx;
  const firstUnpacked = forms.findIndex((form) => form.kind === 'unpacked');
  const fixedCount = firstUnpacked < 0 ? forms.length : firstUnpacked;
  const parameters = forms
    .slice(0, fixedCount)
    .map((form, index) => positionalParameter(asType(cx, nodes[index], form)));
  if (firstUnpacked >= 0) {
    const type = tupleOfSpec(db, joinElements(cx, nodes.slice(fixedCount), forms.slice(fixedCount)));
    parameters.push(
      parameter({ kind: ParameterKind.Variadic, name: null, type, annotated: true, unpacked: true }),
    );
  }
  return parameterList(db, signature(db, { parameters, returnType: UNKNOWN }));
}

/** `...` or a list display as parameters, and any other expression as the form that it spells. */
export function inferParametersForm(cx: Context, node: ast.Expression): Form {
  if (node.kind === NodeKind.Ellipsis) return gradualParameters(cx.db);
  if (node.kind !== NodeKind.List) return inferForm(cx, node);
  if (node.elements.length !== 1 || node.elements[0].kind !== NodeKind.Ellipsis)
    return listedParameters(cx, node.elements);
  invalidForm(
    cx,
    node,
    '`[...]` is not a list of parameters',
    'For any parameters, write `...` without brackets.',
  );
  return gradualParameters(cx.db);
}

/** The form as the value of a ParamSpec; null if it is no list of parameters. */
export function asParameters(form: Form): Type | null {
  if (isParamSpec(form)) return form;
  return form.kind === TypeKind.Callable && form.flavor === 'parameters' ? form : null;
}

export function inferConcatenate(cx: Context, node: ast.Subscript): Type {
  const { db } = cx;
  const items = subscriptItems(node);
  if (items.length < 2) return invalidForm(cx, node, '`Concatenate` needs at least two arguments');
  const prefix = items.slice(0, -1).map((item) => positionalParameter(inferTypeExpression(cx, item)));
  const last = items[items.length - 1];
  if (last.kind === NodeKind.Ellipsis) return parameterList(db, gradualSignature(db, UNKNOWN, prefix));
  const tail = inferNestedForm(cx, last);
  if (isParamSpec(tail)) return parameterList(db, paramSpecSignature(db, tail, UNKNOWN, prefix));
  if (tail.kind !== 'unbound' && asType(cx, last, tail) !== UNKNOWN)
    report(
      cx,
      'invalid-type-arguments',
      last,
      'The last argument of `Concatenate` must be a ParamSpec or `...`',
    );
  return gradualParameters(db);
}

export function inferCallableType(cx: Context, node: ast.Subscript): Type {
  const mark = cx.sink?.findings.length ?? 0;
  const type = callableOfItems(cx, node);
  if (cx.sink && cx.sink.findings.length > mark) {
    // Whether `x: Callable[[T], T]` declares a generic callable is unsettled, so it is let through.
    const findings = cx.sink.findings.splice(mark);
    cx.sink.findings.push(...findings.filter((finding) => finding.rule !== 'unbound-type-variable'));
  }
  return type;
}

function callableOfItems(cx: Context, node: ast.Subscript): Type {
  const { db } = cx;
  const items = subscriptItems(node);
  const parameters = items.length > 0 ? inferCallableParameters(cx, items[0]) : UNKNOWN;
  const [returnType] = items.slice(1).map((item) => inferTypeExpression(cx, item));
  if (items.length !== 2) {
    invalidForm(cx, node, '`Callable` takes two arguments: the parameters and the return type');
    return callableType(db, [gradualSignature(db, UNKNOWN)]);
  }
  if (!parameters) return callableType(db, [gradualSignature(db, UNKNOWN)]);
  if (parameters.kind === TypeKind.TypeVar)
    return callableType(db, [paramSpecSignature(db, parameters, returnType)]);
  if (parameters.kind !== TypeKind.Callable) return callableType(db, [gradualSignature(db, returnType)]);
  const [listed] = parameters.signatures;
  return callableType(db, [signature(db, { parameters: listed.parameters, tail: listed.tail, returnType })]);
}

/** Null when the argument is invalid. */
function inferCallableParameters(cx: Context, node: ast.Expression): Type | null {
  const form = inferParametersForm(cx, node);
  const parameters = asParameters(form);
  if (parameters) return parameters;
  const isReference = node.kind === NodeKind.Str || peekReference(cx, node) !== null;
  if (form === UNKNOWN || form.kind === 'unbound') return isReference ? UNKNOWN : null;
  invalidForm(
    cx,
    node,
    'The first argument of `Callable` must be a list of types, a ParamSpec, `Concatenate[...]` or `...`',
  );
  return null;
}
