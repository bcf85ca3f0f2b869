/**
 * ty's glob language. A pattern is a list of components that is matched against a list of names, so
 * separators never match a wildcard, a walk can ask whether a folder may hold a match, and no
 * pattern takes more than quadratic time.
 */

/** Its message says what is wrong with the pattern. */
export class InvalidGlob extends Error {}

export const STRAY_STARS = '`**` must be a whole component';

const STAR = Symbol('*');
const ANY_NAMES = Symbol('**');

type Token = typeof STAR | ((character: string) => boolean);
type Component = typeof ANY_NAMES | string | readonly Token[];

export type Glob = readonly Component[];

function characterClass(body: readonly string[]): Token {
  const isNegated = body[0] === '!' || body[0] === '^';
  const members = body.slice(isNegated ? 1 : 0).map((character) => character.codePointAt(0) ?? 0);
  const ranges: [number, number][] = [];
  for (let at = 0; at < members.length; at++) {
    const isRange = members[at + 1] === '-'.charCodeAt(0) && at + 2 < members.length;
    if (isRange && members[at] > members[at + 2]) throw new InvalidGlob('a range runs backwards');
    ranges.push([members[at], members[isRange ? (at += 2) : at]]);
  }
  return (character) => {
    const code = character.codePointAt(0) ?? 0;
    return ranges.some(([low, high]) => low <= code && code <= high) !== isNegated;
  };
}

function parseComponent(text: string): Component {
  if (text === '**') return ANY_NAMES;
  if (!/[*?[\\]/.test(text)) return text;
  const characters = [...text];
  const tokens: Token[] = [];
  for (let at = 0; at < characters.length; at++) {
    const character = characters[at];
    if (character === '*') {
      if (characters[at + 1] === '*') throw new InvalidGlob(STRAY_STARS);
      tokens.push(STAR);
    } else if (character === '?') tokens.push(() => true);
    else if (character === '[') {
      const first = at + (characters[at + 1] === '!' || characters[at + 1] === '^' ? 2 : 1);
      const close = characters.indexOf(']', first + 1);
      if (close < 0) throw new InvalidGlob('a `[` is never closed');
      tokens.push(characterClass(characters.slice(at + 1, close)));
      at = close;
    } else {
      const literal: string | undefined = character === '\\' ? characters[++at] : character;
      if (literal === undefined)
        throw new InvalidGlob('a `\\` escapes nothing; folders are separated by `/`');
      tokens.push((other) => other === literal);
    }
  }
  return tokens;
}

/** Throws `InvalidGlob`. */
export function parseGlob(components: readonly string[]): Glob {
  return components.map(parseComponent);
}

/** Matches items against parts, of which the `wildcard` takes any number of items and the others one. */
function matchesSequence<Part>(
  parts: readonly Part[],
  items: readonly string[],
  wildcard: Part,
  matchesOne: (part: Part, item: string) => boolean,
): boolean {
  let part = 0;
  let lastWildcard = -1;
  let resumeAt = 0;
  for (let item = 0; item < items.length;) {
    if (parts[part] === wildcard) [lastWildcard, resumeAt] = [part++, item];
    else if (part < parts.length && matchesOne(parts[part], items[item])) [part, item] = [part + 1, item + 1];
    else if (lastWildcard < 0) return false;
    else [part, item] = [lastWildcard + 1, ++resumeAt];
  }
  while (parts[part] === wildcard) part++;
  return part === parts.length;
}

function matchesName(component: Component, name: string): boolean {
  if (typeof component !== 'object') return component === name;
  return matchesSequence<Token>(component, [...name], STAR, (token, one) => token !== STAR && token(one));
}

export function matchesGlob(glob: Glob, names: readonly string[]): boolean {
  return matchesSequence<Component>(glob, names, ANY_NAMES, matchesName);
}

/** Whether the glob could match something below the folder that `names` lead to. */
export function mayMatchBelow(glob: Glob, names: readonly string[]): boolean {
  for (const [position, name] of names.entries()) {
    if (glob[position] === ANY_NAMES) return true;
    if (position >= glob.length || !matchesName(glob[position], name)) return false;
  }
  return glob.length > names.length;
}

/** Whether the glob has no wildcard. */
export function isLiteral(glob: Glob): boolean {
  return glob.every((component) => typeof component === 'string');
}
