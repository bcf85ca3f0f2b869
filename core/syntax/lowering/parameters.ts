/** The parameters of functions and lambdas. */
import { type Expression, NodeKind, type Parameter, ParameterKind } from '../ast';
import { Form, type Shape } from '../grammar/shapes';
import { type Lowering, type Phrase, trimmed } from './context';
import { expressionIn, lowerExpression } from './expressions';
import { Permit } from './permits';

interface Parts {
  readonly stars: 0 | 1 | 2;
  readonly name: Shape;
  readonly annotation: Shape | null;
  readonly defaultValue: Shape | null;
}

function partsOf(shape: Shape): Parts {
  const { form, children } = shape;
  const isTyped = form === Form.typed_parameter || form === Form.typed_default_parameter;
  const hasDefault = form === Form.default_parameter || form === Form.typed_default_parameter;
  const head = isTyped || hasDefault ? children[0] : shape;
  const stars =
    head.form === Form.list_splat_pattern ? 1 : head.form === Form.dictionary_splat_pattern ? 2 : 0;
  return {
    stars,
    name: stars === 0 ? head : head.children[0],
    annotation: isTyped ? children[1] : null,
    defaultValue: hasDefault ? children[children.length - 1] : null,
  };
}

export function lowerAnnotation(
  cx: Lowering,
  from: number,
  to: number,
  restriction: string | null,
  permits = Permit.Expression,
): Expression {
  const outer = cx.restriction;
  cx.restriction = restriction ?? (cx.hasFutureAnnotations ? 'an annotation' : null);
  const annotation = expressionIn(cx, from, to, permits);
  cx.restriction = outer;
  return annotation;
}

function lowerParameter(
  cx: Lowering,
  phrase: Phrase,
  shape: Shape,
  plainKind: ParameterKind,
  restriction: string | null,
): Parameter {
  const parts = partsOf(shape);
  const id = cx.id();
  const name = cx.boundName(phrase.from(parts.name), phrase.to(parts.name));
  const permits = parts.stars === 1 ? Permit.Expression | Permit.Star : Permit.Expression;
  const annotation =
    parts.annotation &&
    lowerAnnotation(cx, phrase.from(parts.annotation), phrase.to(parts.annotation), restriction, permits);
  if (annotation?.kind === NodeKind.Starred) cx.needs(311, annotation, 'A starred annotation');
  const defaultValue =
    parts.defaultValue && lowerExpression(cx, phrase, parts.defaultValue, Permit.Expression);
  const parameterKind =
    parts.stars === 0
      ? plainKind
      : parts.stars === 1
        ? ParameterKind.Variadic
        : ParameterKind.KeywordVariadic;
  const to = phrase.to(shape);
  return {
    kind: NodeKind.Parameter,
    id,
    start: cx.start(phrase.from(shape), to),
    end: cx.end(to),
    parameterKind,
    name,
    annotation,
    defaultValue,
  };
}

/** Why a parameter cannot come after the one before it, if it cannot. */
function orderFault(
  parameter: Parameter,
  previous: Parameter | undefined,
  followsStar: boolean,
): string | null {
  const { parameterKind, defaultValue } = parameter;
  if (previous?.parameterKind === ParameterKind.KeywordVariadic)
    return 'No parameter can follow the `**` parameter';
  if (parameterKind === ParameterKind.Variadic && followsStar)
    return 'Only one `*` is allowed among the parameters';
  const lacksDefault =
    parameterKind <= ParameterKind.PositionalOrKeyword && defaultValue === null && previous?.defaultValue;
  return lacksDefault ? 'A parameter without a default cannot follow one that has a default' : null;
}

export function lowerParameters(
  cx: Lowering,
  phrase: Phrase,
  shapes: readonly Shape[],
  restriction: string | null,
): readonly Parameter[] {
  const slash = shapes.findIndex(({ form }) => form === Form.positional_separator);
  const parameters: Parameter[] = [];
  let followsStar = false;
  let isInOrder = true;
  for (let index = 0; index < shapes.length; index++) {
    const shape = shapes[index];
    if (shape.form === Form.positional_separator) {
      const span = cx.span(phrase.from(shape), phrase.to(shape));
      const isMisplaced = followsStar || parameters.at(-1)?.parameterKind === ParameterKind.KeywordVariadic;
      if (index === 0 || index !== slash || isMisplaced)
        cx.fail(span, '`/` may appear once, after a parameter and before any `*`');
      else cx.needs(308, span, 'The `/` among parameters');
    } else if (shape.form === Form.keyword_separator) {
      const isFollowed = index + 1 < shapes.length && partsOf(shapes[index + 1]).stars === 0;
      if (followsStar || !isFollowed)
        cx.fail(
          cx.span(phrase.from(shape), phrase.to(shape)),
          'A bare `*` may appear once, before a keyword-only parameter',
        );
      followsStar = true;
    } else {
      const plainKind = followsStar
        ? ParameterKind.KeywordOnly
        : index < slash
          ? ParameterKind.PositionalOnly
          : ParameterKind.PositionalOrKeyword;
      const parameter = lowerParameter(cx, phrase, shape, plainKind, restriction);
      const fault = orderFault(parameter, parameters.at(-1), followsStar);
      if (fault !== null) cx.fail(parameter, fault);
      isInOrder &&= fault === null;
      followsStar ||= parameter.parameterKind === ParameterKind.Variadic;
      parameters.push(parameter);
    }
  }
  if (parameters.length > 1)
    cx.rejectRepeats(
      parameters.map(({ name }) => name),
      'parameter',
    );
  // Later layers rely on the order of kinds, even after an error.
  if (!isInOrder) parameters.sort((a, b) => a.parameterKind - b.parameterKind);
  return trimmed(parameters);
}
