import { type Expression, type Identifier, type KeywordPattern, NodeKind, type Pattern } from '../ast';
import { Form, Frame, type Shape } from '../grammar/shapes';
import { Token } from '../scanning/tokens';
import { type Lowering, type Phrase, trimmed } from './context';
import { expressionIn } from './expressions';
import { Permit } from './permits';

/** Lowers the tokens `from` up to `to` as one pattern, which may be a sequence without brackets. */
export function patternIn(cx: Lowering, from: number, to: number): Pattern {
  if (from === to) cx.unexpected(from, 'a pattern');
  const phrase = cx.parse(Frame.Patterns, from, to);
  return phrase.roots.length === 0 ? invalidPattern(cx, from, to) : lowerGroup(cx, phrase, from, to);
}

function invalidPattern(cx: Lowering, from: number, to: number): Pattern {
  const { start, end } = cx.span(from, to);
  return { kind: NodeKind.MatchValue, id: cx.id(), start, end, value: cx.invalid(from, to) };
}

function unwrap(shape: Shape): Shape {
  return shape.form === Form.case_pattern ? shape.children[0] : shape;
}

function lowerGroup(cx: Lowering, phrase: Phrase, from: number, to: number): Pattern {
  const { roots } = phrase;
  const isSingle = roots.length === 1 && phrase.symbolOf(roots[0].to) !== Token.Comma;
  return isSingle ? lowerPattern(cx, phrase, roots[0]) : lowerSequence(cx, phrase, from, to);
}

function lowerSequence(cx: Lowering, phrase: Phrase, from: number, to: number): Pattern {
  const id = cx.id();
  const patterns = phrase.roots.map((root): Pattern => {
    const shape = unwrap(root);
    if (shape.form !== Form.splat_pattern || phrase.symbolOf(shape.from) !== Token.Star)
      return lowerPattern(cx, phrase, shape);
    const { start, end } = cx.span(phrase.from(shape), phrase.to(shape));
    return {
      kind: NodeKind.MatchStar,
      id: cx.id(),
      start,
      end,
      name: capture(cx, phrase, shape.children[0]),
    };
  });
  const second = patterns.filter(({ kind }) => kind === NodeKind.MatchStar).at(1);
  if (second !== undefined) cx.reject(second, 'A sequence pattern can have only one starred name');
  return { kind: NodeKind.MatchSequence, id, start: cx.start(from, to), end: cx.end(to), patterns };
}

/** Null for the wildcard. */
function capture(cx: Lowering, phrase: Phrase, shape: Shape): Identifier | null {
  const from = phrase.from(shape);
  return cx.tokens.names[from] === '_' ? null : cx.boundName(from, phrase.to(shape));
}

function requiredCapture(cx: Lowering, phrase: Phrase, shape: Shape): Identifier | null {
  const name = capture(cx, phrase, shape);
  if (name === null)
    cx.fail(cx.span(phrase.from(shape), phrase.to(shape)), '`_` cannot be the name of a capture here');
  return name;
}

function lowerPattern(cx: Lowering, phrase: Phrase, wrapped: Shape): Pattern {
  const shape = unwrap(wrapped);
  const from = phrase.from(shape);
  const to = phrase.to(shape);
  const { start, end } = cx.span(from, to);
  const { children } = shape;
  switch (shape.form) {
    case Form.dotted_name:
      return lowerOperand(cx, phrase, shape);
    case Form.union_pattern:
      return {
        kind: NodeKind.MatchOr,
        id: cx.id(),
        start,
        end,
        patterns: alternativesOf(shape).map((child) => lowerPattern(cx, phrase, child)),
      };
    case Form.class_pattern:
      return lowerClassPattern(cx, phrase, shape);
    case Form.as_pattern: {
      if (unwrap(children[0]).form === Form.as_pattern) break;
      const id = cx.id();
      const pattern = lowerPattern(cx, phrase, children[0]);
      return {
        kind: NodeKind.MatchAs,
        id,
        start,
        end,
        pattern,
        name: requiredCapture(cx, phrase, children[1]),
      };
    }
  }
  cx.fail({ start, end }, 'This form of pattern is not allowed here');
  return invalidPattern(cx, from, to);
}

function alternativesOf(union: Shape): Shape[] {
  const alternatives: Shape[] = [];
  const pending = [union];
  for (let shape = pending.pop(); shape !== undefined; shape = pending.pop()) {
    if (shape.form !== Form.union_pattern) alternatives.push(shape);
    else for (let i = shape.children.length - 1; i >= 0; i--) pending.push(shape.children[i]);
  }
  return alternatives;
}

function lowerOperand(cx: Lowering, phrase: Phrase, shape: Shape): Pattern {
  const from = phrase.from(shape);
  const to = phrase.to(shape);
  const { start, end } = cx.span(from, to);
  const first = cx.kind(from);
  if (from === to) return invalidPattern(cx, from, to);
  if (shape.children.length === 1) {
    if (first === Token.Name)
      return {
        kind: NodeKind.MatchAs,
        id: cx.id(),
        start,
        end,
        pattern: null,
        name: capture(cx, phrase, shape),
      };
    if (first === Token.OpenParen)
      return lowerGroup(cx, cx.parse(Frame.Patterns, from + 1, to - 1), from, to);
    if (first === Token.OpenBracket)
      return lowerSequence(cx, cx.parse(Frame.Patterns, from + 1, to - 1), from, to);
    if (first === Token.OpenBrace) return lowerMapping(cx, from, to);
    if (first === Token.None || first === Token.True || first === Token.False) {
      return {
        kind: NodeKind.MatchSingleton,
        id: cx.id(),
        start,
        end,
        value: first === Token.None ? null : first === Token.True,
      };
    }
  }
  return { kind: NodeKind.MatchValue, id: cx.id(), start, end, value: lowerValue(cx, from, to) };
}

function isDottedName(node: Expression): boolean {
  return node.kind === NodeKind.Name || (node.kind === NodeKind.Attribute && isDottedName(node.value));
}

function isMatchableValue(node: Expression): boolean {
  switch (node.kind) {
    case NodeKind.Attribute:
      return isDottedName(node);
    case NodeKind.BinOp:
      return (
        node.right.kind === NodeKind.Complex &&
        (node.left.kind === NodeKind.UnaryOp ? node.left.operand : node.left).kind !== NodeKind.Complex
      );
    case NodeKind.UnaryOp:
    case NodeKind.Int:
    case NodeKind.Float:
    case NodeKind.Complex:
    case NodeKind.Str:
    case NodeKind.Bytes:
    case NodeKind.Bool:
    case NodeKind.None:
      return true;
    default:
      return false;
  }
}

function lowerValue(cx: Lowering, from: number, to: number): Expression {
  const value = expressionIn(cx, from, to, Permit.Operand);
  if (cx.kind(from) === Token.Plus) cx.needs(315, value, 'A `+` before a number in a pattern');
  if (!isMatchableValue(value)) cx.fail(value, 'A pattern can compare only with a literal or a dotted name');
  return value;
}

function lowerMapping(cx: Lowering, from: number, to: number): Pattern {
  const phrase = cx.parse(Frame.MappingPatterns, from + 1, to - 1);
  const { roots } = phrase;
  const id = cx.id();
  const keys: Expression[] = [];
  const patterns: Pattern[] = [];
  let rest: Identifier | null = null;
  for (let next = 0; next < roots.length; next++) {
    const shape = roots[next];
    if (phrase.symbolOf(shape.to) === Token.Colon) {
      keys.push(lowerValue(cx, phrase.from(shape), phrase.to(shape)));
      patterns.push(lowerPattern(cx, phrase, roots[++next]));
    } else if (phrase.symbolOf(shape.from) === Token.DoubleStar && next === roots.length - 1) {
      rest = requiredCapture(cx, phrase, shape.children[0]);
    } else
      cx.fail(
        cx.span(phrase.from(shape), phrase.to(shape)),
        'A mapping pattern can unpack only with `**`, and only at its end',
      );
  }
  const { start, end } = cx.span(from, to);
  return {
    kind: NodeKind.MatchMapping,
    id,
    start,
    end,
    keys: trimmed(keys),
    patterns: trimmed(patterns),
    rest,
  };
}

function lowerClassPattern(cx: Lowering, outer: Phrase, shape: Shape): Pattern {
  const from = outer.from(shape);
  const to = outer.to(shape);
  const opener = outer.tokenOf(shape.to - 1);
  const id = cx.id();
  const cls = expressionIn(cx, from, opener, Permit.Operand);
  if (!isDottedName(cls)) cx.fail(cls, 'A class pattern must start with the name of a class');
  const phrase = cx.parse(Frame.Patterns, opener + 1, to - 1);
  const patterns: Pattern[] = [];
  const keywords: KeywordPattern[] = [];
  for (const root of phrase.roots) {
    const argument = unwrap(root);
    if (argument.form === Form.keyword_pattern) {
      const [name, value] = argument.children;
      keywords.push({
        name: cx.identifier(phrase.from(name), phrase.to(name)),
        pattern: patternIn(cx, phrase.from(value), phrase.to(value)),
      });
    } else {
      const pattern = lowerPattern(cx, phrase, argument);
      if (keywords.length > 0) cx.fail(pattern, 'A positional pattern cannot follow a keyword pattern');
      else patterns.push(pattern);
    }
  }
  cx.rejectRepeats(
    keywords.map(({ name }) => name),
    'attribute',
  );
  const { start, end } = cx.span(from, to);
  return {
    kind: NodeKind.MatchClass,
    id,
    start,
    end,
    cls,
    patterns: trimmed(patterns),
    keywords: trimmed(keywords),
  };
}
