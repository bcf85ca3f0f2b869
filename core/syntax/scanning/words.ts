/** Finds the name and the kind of a word straight from the source text, without cutting a string out of it. */
import { internName } from '../names';
import { KEYWORDS, Token } from './tokens';

export interface Word {
  readonly name: string;
  readonly kind: Token;
}

const SLOT_COUNT = 1 << 15;

/** The latest word seen with each hash. */
const recent = new Array<Word | null>(SLOT_COUNT).fill(null);

export function wordOf(spelling: string): Word {
  const name = internName(spelling);
  return { name, kind: KEYWORDS.get(name) ?? Token.Name };
}

export function wordAt(text: string, start: number, end: number): Word {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  const slot = (hash ^ (hash >>> 15)) & (SLOT_COUNT - 1);
  const known = recent[slot];
  if (known !== null && known.name.length === end - start) {
    const { name } = known;
    let at = start;
    while (at < end && text.charCodeAt(at) === name.charCodeAt(at - start)) at++;
    if (at === end) return known;
  }
  return (recent[slot] = wordOf(text.slice(start, end)));
}
