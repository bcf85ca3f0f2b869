/** Functions and classes, with their decorators. */
import { type Expression, type Identifier, NodeKind, type Statement, type TypeParameter } from '../ast';
import { ClassNode, FunctionNode } from '../bodies';
import { Frame } from '../grammar/shapes';
import { Token } from '../scanning/tokens';
import { lowerArguments, NO_ARGUMENTS } from './arguments';
import type { BlockReader, Header } from './blocks';
import { type Lowering, NOTHING, trimmed } from './context';
import { expressionIn } from './expressions';
import { lowerAnnotation, lowerParameters } from './parameters';
import { Permit } from './permits';
import { lowerTypeParameters } from './type-parameters';

interface Naming {
  readonly name: Identifier;
  readonly typeParameters: readonly TypeParameter[];
  /** The token after both. */
  readonly rest: number;
}

const GENERIC = 'the signature or bases of a generic definition';

/** Before Python 3.9 a decorator was a dotted name, called at most once. */
function isClassicDecorator(decorator: Expression): boolean {
  let node = decorator.kind === NodeKind.Call ? decorator.callee : decorator;
  while (node.kind === NodeKind.Attribute) node = node.value;
  return node.kind === NodeKind.Name;
}

export function lowerDefinition(reader: BlockReader, into: Statement[]): void {
  const { cx } = reader;
  const first = reader.peek();
  if (first === null) return;
  const decorators: Expression[] = [];
  let line = reader.peekBeside(first);
  for (; line !== null && cx.kind(line.from) === Token.At; line = reader.peekBeside(first)) {
    reader.takeLine();
    const decorator = expressionIn(cx, line.from + 1, line.to, Permit.Expression | Permit.Named);
    if (!isClassicDecorator(decorator))
      cx.needs(309, decorator, 'A decorator that is not a dotted name or a call of one');
    decorators.push(decorator);
  }
  const isAsync = line !== null && cx.kind(line.from) === Token.Async && line.to > line.from + 1;
  const keyword = line === null ? null : cx.kind(line.from + (isAsync ? 1 : 0));
  if (keyword === Token.Def) into.push(lowerFunction(reader, trimmed(decorators), isAsync));
  else if (keyword === Token.Class && !isAsync) into.push(lowerClass(reader, trimmed(decorators)));
  else {
    const place = line === null ? { start: reader.end, end: reader.end } : cx.span(line.from, line.from + 1);
    cx.fail(place, 'Expected a function or a class after the decorator');
  }
}

function lowerNaming(cx: Lowering, { from, colon }: Header): Naming {
  const nameEnd = from < colon && cx.tokens.next[from] === from + 1 ? from + 1 : from;
  const name = cx.boundName(from, nameEnd);
  if (nameEnd === colon || cx.kind(nameEnd) !== Token.OpenBracket)
    return { name, typeParameters: NOTHING, rest: nameEnd };
  const rest = cx.tokens.next[nameEnd];
  cx.needs(312, cx.span(nameEnd, rest), 'A list of type parameters');
  return { name, typeParameters: lowerTypeParameters(cx, nameEnd), rest };
}

function lowerFunction(reader: BlockReader, decorators: readonly Expression[], isAsync: boolean): Statement {
  const { cx } = reader;
  const header = reader.takeHeader(isAsync ? 2 : 1);
  const { colon, start } = header;
  const id = cx.id();
  const { name, typeParameters, rest } = lowerNaming(cx, header);
  const restriction = typeParameters.length > 0 ? GENERIC : null;
  const hasParameters = rest < colon && cx.kind(rest) === Token.OpenParen;
  if (!hasParameters) cx.unexpected(rest, '`(`');
  const arrow = hasParameters ? cx.tokens.next[rest] : colon;
  const phrase = hasParameters ? cx.parse(Frame.Parameters, rest + 1, arrow - 1) : null;
  const parameters = phrase === null ? NOTHING : lowerParameters(cx, phrase, phrase.roots, restriction);
  const hasArrow = arrow < colon && cx.kind(arrow) === Token.Arrow;
  if (arrow < colon && !hasArrow) cx.unexpected(arrow, '`->` or `:`');
  const returns = hasArrow ? lowerAnnotation(cx, arrow + 1, colon, restriction) : null;
  const body = reader.functionBody(header, { receiver: parameters.at(0)?.name.name ?? null, isAsync });
  const fields = { name, isAsync, decorators, typeParameters, parameters, returns };
  return new FunctionNode(id, start, reader.end, reader.tree, fields, body);
}

function lowerClass(reader: BlockReader, decorators: readonly Expression[]): Statement {
  const { cx } = reader;
  const header = reader.takeHeader();
  const { colon, start } = header;
  const id = cx.id();
  const { name, typeParameters, rest } = lowerNaming(cx, header);
  const hasBases = rest < colon && cx.kind(rest) === Token.OpenParen;
  const { args: bases, keywords } = hasBases
    ? cx.restricted(typeParameters.length > 0 ? GENERIC : null, () => lowerArguments(cx, rest))
    : NO_ARGUMENTS;
  if (bases.at(0)?.start === cx.tokens.starts[rest])
    cx.fail(bases[0], 'A generator expression needs parentheses here');
  const afterBases = hasBases ? cx.tokens.next[rest] : rest;
  if (afterBases < colon) cx.unexpected(afterBases, '`:`');
  const body = reader.body(header);
  const fields = { name, decorators, typeParameters, bases, keywords };
  return new ClassNode(id, start, reader.end, reader.tree, fields, body);
}
