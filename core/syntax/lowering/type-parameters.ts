/** The grammar knows no defaults for type parameters, so the list is split here and its expressions parsed apart. */
import { NodeKind, type TypeParameter } from '../ast';
import { Token } from '../scanning/tokens';
import { type Lowering, trimmed } from './context';
import { lowerAnnotation } from './parameters';
import { Permit } from './permits';

function lowerTypeParameter(cx: Lowering, from: number, to: number): TypeParameter {
  const first = cx.kind(from);
  const flavor = first === Token.Star ? 'TypeVarTuple' : first === Token.DoubleStar ? 'ParamSpec' : 'TypeVar';
  const equals = cx.tokens.find(Token.Equal, from, to);
  const colon = cx.tokens.find(Token.Colon, from, equals);
  const id = cx.id();
  const name = cx.boundName(flavor === 'TypeVar' ? from : from + 1, colon);
  if (colon < equals && flavor !== 'TypeVar')
    cx.fail(cx.span(colon, equals), `A \`${flavor}\` cannot have a bound or constraints`);
  const bound =
    colon < equals && flavor === 'TypeVar'
      ? lowerAnnotation(cx, colon + 1, equals, 'the bound of a type parameter')
      : null;
  const permits = flavor === 'TypeVarTuple' ? Permit.Expression | Permit.Star : Permit.Expression;
  const defaultValue =
    equals < to ? lowerAnnotation(cx, equals + 1, to, 'the default of a type parameter', permits) : null;
  if (equals < to) cx.needs(313, cx.span(equals, to), 'A default for a type parameter');
  return {
    kind: NodeKind.TypeParameter,
    id,
    start: cx.start(from, to),
    end: cx.end(to),
    flavor,
    name,
    bound,
    defaultValue,
  };
}

export function lowerTypeParameters(cx: Lowering, opener: number): readonly TypeParameter[] {
  const closer = cx.tokens.next[opener] - 1;
  const parameters: TypeParameter[] = [];
  if (closer === opener + 1) cx.unexpected(closer, 'a type parameter');
  for (let from = opener + 1; from < closer;) {
    const to = cx.tokens.find(Token.Comma, from, closer);
    const parameter = lowerTypeParameter(cx, from, to);
    if (parameter.defaultValue === null && parameters.some(({ defaultValue }) => defaultValue !== null)) {
      cx.reject(parameter, 'A type parameter without a default cannot follow one that has a default');
    }
    parameters.push(parameter);
    from = to + 1;
  }
  cx.rejectRepeats(
    parameters.map(({ name }) => name),
    'type parameter',
  );
  return trimmed(parameters);
}
