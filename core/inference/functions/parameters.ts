/** From a `def`'s parameter list to the parameters of its signature. */
import { ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, UNKNOWN } from '../../types/constants';
import { objectType } from '../../types/known';
import { ParameterTail, TypeKind, type Parameter, type Type } from '../../types/model';
import { parameter } from '../../types/signatures';
import { schemaOf } from '../../types/views';
import { asType, inferForm, invalidForm, unpackedElements } from '../annotations';
import type { Context } from '../context';
import type { Program } from '../program';
import { tupleOfSpec } from '../../types/tuples';

/** What a parameter's annotation says. When it is unpacked, `type` is that of all the values together. */
export interface ParameterAnnotation {
  readonly type: Type;
  readonly unpacked: boolean;
}

export function inferParameterAnnotation(cx: Context, node: ast.Parameter): ParameterAnnotation | null {
  const { annotation, parameterKind } = node;
  if (!annotation) return null;
  const form = inferForm(cx, annotation);
  if (form.kind === 'unpacked' && parameterKind === ParameterKind.Variadic)
    return { type: tupleOfSpec(cx.db, unpackedElements(cx, annotation, form)), unpacked: true };
  if (form.kind === 'unpacked' && parameterKind === ParameterKind.KeywordVariadic) {
    if (form.type.kind === TypeKind.TypedDict) return { type: form.type, unpacked: true };
    if (form.type.kind !== TypeKind.Dynamic)
      invalidForm(cx, annotation, 'Only a TypedDict can be unpacked for `**kwargs`');
    return { type: UNKNOWN, unpacked: false };
  }
  return { type: asType(cx, annotation, form), unpacked: false };
}

export function looksPositionalOnly({ name: { name } }: ast.Parameter): boolean {
  return name.startsWith('__') && !name.endsWith('__');
}

/** How many leading parameters are positional-only by the old convention of naming them `__x`. */
export function conventionallyPositionalCount(nodes: readonly ast.Parameter[], hasReceiver: boolean): number {
  if (nodes[0]?.parameterKind !== ParameterKind.PositionalOrKeyword) return 0;
  const first = hasReceiver && !looksPositionalOnly(nodes[0]) ? 1 : 0;
  let count = first;
  while (
    nodes[count]?.parameterKind === ParameterKind.PositionalOrKeyword &&
    looksPositionalOnly(nodes[count])
  )
    count++;
  return count > first ? count : 0;
}

/** The keyword parameters that `**kwargs: Unpack[Options]` stands for. */
export function keywordsOfTypedDict(
  db: Program,
  node: ast.Parameter,
  type: Type,
  taken: ReadonlySet<string>,
): Parameter[] {
  if (type.kind !== TypeKind.TypedDict) return [];
  const { fields, extraItems } = schemaOf(db, type);
  const keywords: Parameter[] = [];
  for (const [name, field] of fields) {
    if (taken.has(name)) continue;
    const defaultType = field.required ? null : unknownDefault;
    keywords.push(
      parameter({
        kind: ParameterKind.KeywordOnly,
        name,
        type: field.type,
        annotated: true,
        defaultType,
        node,
      }),
    );
  }
  if (extraItems?.type.kind === TypeKind.Never) return keywords;
  const rest = extraItems?.type ?? objectType(db);
  keywords.push(
    parameter({
      kind: ParameterKind.KeywordVariadic,
      name: node.name.name,
      type: rest,
      annotated: true,
      node,
    }),
  );
  return keywords;
}

function unknownDefault(): Type {
  return UNKNOWN;
}

export function tailOf(parameters: readonly Parameter[]): ParameterTail {
  if (parameters.length < 2) return ParameterTail.None;
  const [args, kwargs] = parameters.slice(-2);
  if (args.kind !== ParameterKind.Variadic || kwargs.kind !== ParameterKind.KeywordVariadic)
    return ParameterTail.None;
  const isGradual = ({ type, annotated }: Parameter): boolean => type === ANY || !annotated;
  if (isGradual(args) && isGradual(kwargs)) return ParameterTail.Gradual;
  const [left, right] = [args.type, kwargs.type];
  if (left.kind !== TypeKind.TypeVar || right.kind !== TypeKind.TypeVar) return ParameterTail.None;
  const isPair = left.info === right.info && left.component === 'args' && right.component === 'kwargs';
  return isPair ? ParameterTail.ParamSpec : ParameterTail.None;
}
