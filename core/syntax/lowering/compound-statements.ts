/** Statements with blocks. A header is split at its keywords, and the parts between them are parsed as phrases. */
import {
  Access,
  type Block,
  type ExceptHandler,
  type IfBranch,
  type MatchCase,
  NodeKind,
  type Statement,
  type WithItem,
} from '../ast';
import { type LogicalLine, Token } from '../scanning/tokens';
import type { BlockReader, Header } from './blocks';
import { type Lowering, NOTHING, trimmed } from './context';
import { lowerDefinition } from './definitions';
import { expressionIn, isBareStarredTuple } from './expressions';
import { checkCases } from './pattern-checks';
import { patternIn } from './patterns';
import { Permit } from './permits';

const TEST = Permit.Expression | Permit.Named;

/** Reads the next statement if it has a block, and says whether it had. */
export function lowerCompoundStatement(reader: BlockReader, into: Statement[]): boolean {
  const { cx } = reader;
  const line = reader.peek();
  if (line === null) return false;
  const isAsync = cx.kind(line.from) === Token.Async && line.to > line.from + 1;
  const keyword = cx.kind(isAsync ? line.from + 1 : line.from);
  const isAssigned = line.to > line.from + 1 && cx.kind(line.from + 1) === Token.Equal;
  if (isAssigned || (isAsync && keyword !== Token.Def && keyword !== Token.For && keyword !== Token.With))
    return false;
  switch (keyword) {
    case Token.At:
    case Token.Def:
    case Token.Class:
      lowerDefinition(reader, into);
      return true;
    case Token.If:
      into.push(lowerIf(reader));
      return true;
    case Token.While:
      into.push(lowerWhile(reader));
      return true;
    case Token.For:
      into.push(lowerFor(reader, isAsync));
      return true;
    case Token.With:
      into.push(lowerWith(reader, isAsync));
      return true;
    case Token.Try:
      into.push(lowerTry(reader));
      return true;
    case Token.Elif:
    case Token.Else:
    case Token.Except:
    case Token.Finally:
      addStrayClause(reader, into);
      return true;
    default:
      if (cx.kind(line.to - 1) !== Token.Colon || line.to - line.from < 3) return false;
      if (cx.tokens.names[line.from] === 'match') into.push(lowerMatch(reader));
      else if (cx.kind(line.from) === Token.Name) addStrayClause(reader, into);
      else return false;
      return true;
  }
}

/** The body is kept, so that the names it binds stay known. */
function addStrayClause(reader: BlockReader, into: Statement[]): void {
  const header = reader.takeHeader();
  reader.cx.unexpected(header.line.from, 'a statement');
  for (const statement of reader.body(header)) into.push(statement);
}

function continuesWith(reader: BlockReader, line: LogicalLine, keyword: Token): boolean {
  const next = reader.peekBeside(line);
  return next !== null && reader.cx.kind(next.from) === keyword;
}

function bareBody(reader: BlockReader, header: Header): Block {
  if (header.from < header.colon) reader.cx.unexpected(header.from, '`:`');
  return reader.body(header);
}

function optionalClause(reader: BlockReader, { line }: Header, keyword: Token): Block {
  return continuesWith(reader, line, keyword) ? bareBody(reader, reader.takeHeader()) : NOTHING;
}

function lowerBranch(reader: BlockReader, header: Header): IfBranch {
  return { test: expressionIn(reader.cx, header.from, header.colon, TEST), body: reader.body(header) };
}

function lowerIf(reader: BlockReader): Statement {
  const header = reader.takeHeader();
  const id = reader.cx.id();
  const branches = [lowerBranch(reader, header)];
  while (continuesWith(reader, header.line, Token.Elif))
    branches.push(lowerBranch(reader, reader.takeHeader()));
  const orElse = optionalClause(reader, header, Token.Else);
  return { kind: NodeKind.If, id, start: header.start, end: reader.end, branches, orElse };
}

function lowerWhile(reader: BlockReader): Statement {
  const header = reader.takeHeader();
  const id = reader.cx.id();
  const { test, body } = lowerBranch(reader, header);
  const orElse = optionalClause(reader, header, Token.Else);
  return { kind: NodeKind.While, id, start: header.start, end: reader.end, test, body, orElse };
}

function lowerFor(reader: BlockReader, isAsync: boolean): Statement {
  const { cx } = reader;
  const header = reader.takeHeader(isAsync ? 2 : 1);
  const { from, colon, start } = header;
  const keyword = cx.tokens.find(Token.In, from, colon);
  const id = cx.id();
  const target = expressionIn(cx, from, keyword, Permit.Tuple, Access.Store);
  if (keyword === colon) cx.unexpected(colon, '`in`');
  const iterable = expressionIn(cx, Math.min(keyword + 1, colon), colon, Permit.Expression | Permit.Tuple);
  if (isBareStarredTuple(iterable)) cx.needs(309, iterable, 'Unpacking after `in` without parentheses');
  const body = reader.body(header);
  const orElse = optionalClause(reader, header, Token.Else);
  return { kind: NodeKind.For, id, start, end: reader.end, isAsync, target, iterable, body, orElse };
}

function lowerWithItems(cx: Lowering, from: number, to: number): readonly WithItem[] {
  const items: WithItem[] = [];
  let next = from;
  do {
    const itemEnd = cx.tokens.find(Token.Comma, next, to);
    const keyword = cx.tokens.find(Token.As, next, itemEnd);
    const id = cx.id();
    const context = expressionIn(cx, next, keyword, Permit.Expression);
    const target =
      keyword < itemEnd ? expressionIn(cx, keyword + 1, itemEnd, Permit.Operand, Access.Store) : null;
    items.push({
      kind: NodeKind.WithItem,
      id,
      start: cx.start(next, itemEnd),
      end: cx.end(itemEnd),
      context,
      target,
    });
    next = itemEnd + 1;
  } while (next < to);
  return trimmed(items);
}

/** `with (a, b):` has two items, unless what is in the parentheses can only be an expression. */
function hasBracketedItems(cx: Lowering, { from, colon }: Header): boolean {
  const { tokens } = cx;
  if (colon - from <= 2 || cx.kind(from) !== Token.OpenParen || tokens.next[from] !== colon) return false;
  for (let token = from + 1; token < colon - 1; token = tokens.next[token]) {
    const kind = cx.kind(token);
    const startsItem = token === from + 1 || cx.kind(token - 1) === Token.Comma;
    if (
      kind === Token.For ||
      kind === Token.Yield ||
      kind === Token.Walrus ||
      (kind === Token.Star && startsItem)
    )
      return false;
  }
  return true;
}

function lowerWith(reader: BlockReader, isAsync: boolean): Statement {
  const { cx } = reader;
  const header = reader.takeHeader(isAsync ? 2 : 1);
  const { from, colon, start } = header;
  const id = cx.id();
  const inset = hasBracketedItems(cx, header) ? 1 : 0;
  const items = lowerWithItems(cx, from + inset, colon - inset);
  if (cx.kind(colon - 1) === Token.Comma) cx.unexpected(colon, 'an expression');
  if (inset === 1 && (items.length > 1 || items[0].target !== null))
    cx.needs(309, cx.span(from, from + 1), 'A `with` statement that has its items in parentheses');
  const body = reader.body(header);
  return { kind: NodeKind.With, id, start, end: reader.end, isAsync, items, body };
}

function lowerHandler(reader: BlockReader): ExceptHandler {
  const { cx } = reader;
  const header = reader.takeHeader();
  const { colon, start } = header;
  const isStar = header.from < colon && cx.kind(header.from) === Token.Star;
  if (isStar) cx.needs(311, cx.span(header.from, header.from + 1), '`except*`');
  const from = header.from + (isStar ? 1 : 0);
  const keyword = cx.tokens.find(Token.As, from, colon);
  const id = cx.id();
  const permits = keyword < colon ? Permit.Expression : Permit.Expression | Permit.Tuple;
  const type = from < colon || isStar ? expressionIn(cx, from, keyword, permits) : null;
  if (keyword === colon && type?.kind === NodeKind.Tuple && !type.parenthesized) {
    cx.needs(314, type, 'A list of exception types without parentheses');
  }
  const name = keyword < colon ? cx.boundName(keyword + 1, colon) : null;
  const body = reader.body(header);
  return { kind: NodeKind.ExceptHandler, id, start, end: reader.end, isStar, type, name, body };
}

function lowerTry(reader: BlockReader): Statement {
  const { cx } = reader;
  const header = reader.takeHeader();
  const id = cx.id();
  const body = bareBody(reader, header);
  const handlers: ExceptHandler[] = [];
  while (continuesWith(reader, header.line, Token.Except)) handlers.push(lowerHandler(reader));
  const odd = handlers.find(({ isStar }) => isStar !== handlers[0].isStar);
  if (odd !== undefined) cx.reject(odd, 'One `try` statement cannot have both `except` and `except*`');
  const early = handlers.slice(0, -1).find(({ type }) => type === null);
  if (early !== undefined) cx.reject(early, 'An `except` without a type must be the last one');
  if (handlers.length === 0 && !continuesWith(reader, header.line, Token.Finally)) {
    const next = reader.peek();
    const place = next === null ? { start: reader.end, end: reader.end } : cx.span(next.from, next.from + 1);
    cx.reject(place, 'Expected `except` or `finally` after the `try` block');
  }
  const orElse = optionalClause(reader, header, Token.Else);
  const finalBody = optionalClause(reader, header, Token.Finally);
  return {
    kind: NodeKind.Try,
    id,
    start: header.start,
    end: reader.end,
    body,
    handlers: trimmed(handlers),
    orElse,
    finalBody,
  };
}

function addCase(reader: BlockReader, into: MatchCase[]): void {
  const { cx } = reader;
  const line = reader.peek();
  if (line !== null && cx.tokens.names[line.from] !== 'case') {
    cx.reject(
      cx.span(line.from, line.from + 1),
      'Only `case` clauses can stand directly inside a `match` statement',
    );
    return reader.addStatement([]);
  }
  const header = reader.takeHeader();
  const keyword = cx.tokens.find(Token.If, header.from, header.colon);
  const id = cx.id();
  const pattern = patternIn(cx, header.from, keyword);
  const guard = keyword < header.colon ? expressionIn(cx, keyword + 1, header.colon, TEST) : null;
  const body = reader.body(header);
  into.push({ kind: NodeKind.MatchCase, id, start: header.start, end: reader.end, pattern, guard, body });
}

function lowerMatch(reader: BlockReader): Statement {
  const { cx } = reader;
  const header = reader.takeHeader();
  cx.needs(310, cx.span(header.line.from, header.from), 'The `match` statement');
  const id = cx.id();
  const subject = expressionIn(cx, header.from, header.colon, TEST | Permit.Tuple);
  if (header.colon + 1 < header.line.to) cx.unexpected(header.colon + 1, 'the end of the line');
  const cases: MatchCase[] = [];
  reader.indented(header, () => addCase(reader, cases));
  checkCases(cx, cases);
  return { kind: NodeKind.Match, id, start: header.start, end: reader.end, subject, cases: trimmed(cases) };
}
