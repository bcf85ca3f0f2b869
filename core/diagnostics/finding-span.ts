/** A syntax tree has no place for punctuation, so a range that ends on some is completed from the text. */
import type { Span } from '../syntax/ast';
import type { Extent } from './finding';

/** Only separators, comments and the end of a type parameter list stand between the last item and the `)`. */
function endOfList(text: string, from: number): number {
  let isInComment = false;
  for (let offset = from; offset < text.length; offset++) {
    const character = text[offset];
    if (character === '#' || character === '\n') isInComment = character === '#';
    else if (!isInComment && character === ')') return offset + 1;
    else if (!isInComment && !/[\s,/*(\]\\]/.test(character)) break;
  }
  return from;
}

export function spanInText(text: string, { start, end, startsAt, startsBackAt, closesList }: Extent): Span {
  const moved = startsBackAt ? text.lastIndexOf(startsBackAt, start) : text.indexOf(startsAt ?? '', start);
  return { start: moved < 0 ? start : moved, end: closesList ? endOfList(text, end) : end };
}

/** Null when the finding has always had its range. */
export function formerSpan({ start, end, startsBackAt, closesList, formerly }: Extent): Span | null {
  return formerly ?? (startsBackAt || closesList ? { start, end } : null);
}
