import { type Expression, type Interpolation, NodeKind, StringForm, type StringPart } from '../ast';
import { isQuote } from '../scanning/characters';
import { Token } from '../scanning/tokens';
import { type Lowering, trimmed } from './context';
import { normalizeLineEnds, unescape } from './escapes';
import { expressionIn } from './expressions';
import { Permit } from './permits';

/** The prefix of the string that starts at a token, in lower case. */
function prefixOf({ text, tokens }: Lowering, token: number): string {
  const start = tokens.starts[token];
  if (isQuote(text.charCodeAt(start))) return '';
  return text.slice(start, start + (isQuote(text.charCodeAt(start + 1)) ? 1 : 2)).toLowerCase();
}

function valueOf(cx: Lowering, token: number, written: string, prefix: string): string {
  const isBytes = prefix.includes('b');
  if (isBytes && /[\u0080-\uffff]/.test(written))
    cx.fail(cx.span(token, token + 1), 'A bytes literal can hold only ASCII characters');
  const text = normalizeLineEnds(written);
  if (prefix.includes('r') || !text.includes('\\')) return text;
  return unescape(text, isBytes, (escape) =>
    cx.fail(cx.span(token, token + 1), `The escape \`${escape}\` in this string is malformed`),
  );
}

function quotesOf({ text, tokens }: Lowering, token: number, prefix: string): string {
  const at = tokens.starts[token] + prefix.length;
  return text[at + 1] === text[at] && text[at + 2] === text[at] ? text.slice(at, at + 3) : text[at];
}

/** The text between the quotes, of which the closing ones may be missing. */
function contentOf({ text, tokens }: Lowering, token: number, prefix: string, quotes: string): string {
  const start = tokens.starts[token] + prefix.length + quotes.length;
  const closing = tokens.ends[token] - quotes.length;
  return text.slice(
    start,
    closing >= start && text.startsWith(quotes, closing) ? closing : tokens.ends[token],
  );
}

function addText(parts: StringPart[], text: string): void {
  const last = parts.at(-1);
  if (typeof last === 'string') parts[parts.length - 1] = last + text;
  else if (text !== '') parts.push(text);
}

function addTextAndFields(cx: Lowering, parts: StringPart[], from: number, to: number, prefix: string): void {
  for (let token = from; token < to; token = cx.tokens.next[token]) {
    if (cx.kind(token) === Token.OpenBrace) parts.push(lowerField(cx, token, prefix));
    else addText(parts, valueOf(cx, token, cx.spelling(token).replace(/([{}])\1/g, '$1'), prefix));
  }
}

function lowerConversion(cx: Lowering, bang: number, to: number): Interpolation['conversion'] {
  if (bang === to) return null;
  const letter = cx.text.slice(cx.tokens.ends[bang], cx.tokens.ends[to - 1]);
  if (letter === 's' || letter === 'r' || letter === 'a') return letter;
  cx.fail(cx.span(bang, to), 'The conversion after `!` must be `s`, `r` or `a`');
  return null;
}

function lowerField(cx: Lowering, opener: number, prefix: string): Interpolation {
  const { tokens } = cx;
  const closer = tokens.next[opener] - 1;
  let colon = opener + 1;
  while (colon < closer && cx.kind(colon) !== Token.Colon) colon = tokens.next[colon];
  const bang = tokens.find(Token.Bang, opener + 1, colon);
  const isDebug = cx.kind(bang - 1) === Token.Equal;
  const { start, end } = cx.span(opener, closer + 1);
  if (isDebug) cx.needs(308, { start, end }, 'The `=` in a field of an f-string');
  const id = cx.id();
  const value = expressionIn(
    cx,
    opener + 1,
    isDebug ? bang - 1 : bang,
    Permit.Expression | Permit.Tuple | Permit.Yield,
  );
  const conversion = lowerConversion(cx, bang, colon);
  const spec: StringPart[] = [];
  addTextAndFields(cx, spec, colon + 1, closer, prefix);
  return {
    kind: NodeKind.Interpolation,
    id,
    start,
    end,
    value,
    conversion,
    isDebug,
    formatSpec: colon < closer ? trimmed(spec) : null,
  };
}

/** Bytes and t-strings join only with their own kind. */
function familyOf(prefix: string): 'bytes' | 'template' | 'text' {
  return prefix.includes('b') ? 'bytes' : prefix.includes('t') ? 'template' : 'text';
}

function lowerSingle(cx: Lowering, token: number): Expression {
  const prefix = prefixOf(cx, token);
  const quotes = quotesOf(cx, token, prefix);
  const written = contentOf(cx, token, prefix, quotes);
  const value = valueOf(cx, token, written, prefix);
  const start = cx.start(token, token + 1);
  const end = cx.end(token + 1);
  if (prefix.includes('b')) return { kind: NodeKind.Bytes, id: cx.id(), start, end, value };
  let form = quotes.length === 1 ? StringForm.Plain : StringForm.TripleQuoted;
  if (prefix.includes('r')) form = StringForm.Raw;
  else if (value !== written && value !== normalizeLineEnds(written)) form = StringForm.Escaped;
  return { kind: NodeKind.Str, id: cx.id(), start, end, value, form };
}

/** Lowers a run of adjacent string literals to one node. */
export function lowerStrings(cx: Lowering, from: number, to: number): Expression {
  if (to === from + 1) return lowerSingle(cx, from);
  const { start, end } = cx.span(from, to);
  const family = familyOf(prefixOf(cx, from));
  const id = cx.id();
  const parts: StringPart[] = [];
  let isFormatted = false;
  for (let token = from; token < to; token = cx.tokens.next[token]) {
    const prefix = prefixOf(cx, token);
    if (familyOf(prefix) !== family)
      cx.fail({ start, end }, 'Bytes, t-strings and other strings cannot be joined with one another');
    if (cx.kind(token) === Token.String) {
      addText(parts, valueOf(cx, token, contentOf(cx, token, prefix, quotesOf(cx, token, prefix)), prefix));
    } else {
      isFormatted = true;
      addTextAndFields(cx, parts, token + 1, cx.tokens.next[token] - 1, prefix);
    }
  }
  if (family === 'template') cx.needs(314, { start, end }, 'A t-string');
  if (isFormatted)
    return {
      kind: family === 'template' ? NodeKind.TString : NodeKind.FString,
      id,
      start,
      end,
      parts: trimmed(parts),
    };
  const value = parts.join('');
  return family === 'bytes'
    ? { kind: NodeKind.Bytes, id, start, end, value }
    : { kind: NodeKind.Str, id, start, end, value, form: StringForm.Concatenated };
}
