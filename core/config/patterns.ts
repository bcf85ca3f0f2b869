/** The patterns of `include` and `exclude`, and those that name modules. */
import type { PlatformPath } from 'node:path';
import { namesBelow } from '../files/paths';
import { type Glob, InvalidGlob, isLiteral, matchesGlob, mayMatchBelow, parseGlob } from './glob';

const TRAILING_STARS = /(?<=[^/*\\!])\*\*(?=\/|$)/g;

/** Whether a name in a path pattern ends in `**`, as in `build**`. Today's edition reads that as one star. */
export function hasTrailingStars(pattern: string): boolean {
  return pattern.search(TRAILING_STARS) >= 0;
}

/** A pattern for paths, anchored at a folder. The constructor throws `InvalidGlob`. */
export class PathPattern {
  readonly isNegated: boolean;
  private readonly isForFolders: boolean;
  private readonly base: string;
  private readonly glob: Glob;

  constructor(
    readonly text: string,
    anchor: string,
    private readonly paths: PlatformPath,
  ) {
    this.isNegated = text.startsWith('!');
    this.isForFolders = text.endsWith('/');
    const body = text.slice(this.isNegated ? 1 : 0).replace(TRAILING_STARS, '*');
    const { root } = paths.parse(body.replaceAll('\\', '_'));
    const components = body
      .slice(root.length)
      .split('/')
      .filter((component) => component !== '' && component !== '.');
    let base = root === '' ? anchor : paths.resolve(anchor, root);
    for (; components[0] === '..'; components.shift()) base = paths.dirname(base);
    if (components.includes('..')) throw new InvalidGlob('`..` may stand only at the start');
    // `docs/**` is everything in the folder, but not the folder, so that a negation can bring a file back.
    if (components.at(-1) === '**') components.push('*');
    this.base = base;
    this.glob = parseGlob(components);
  }

  matches(path: string, isFolder: boolean): boolean {
    const names = isFolder || !this.isForFolders ? namesBelow(this.paths, this.base, path) : null;
    return names !== null && matchesGlob(this.glob, names);
  }

  /** Whether it matches the path or a folder above it. */
  covers(path: string, isFolder: boolean): boolean {
    const names = namesBelow(this.paths, this.base, path);
    if (names === null) return false;
    if (this.isForFolders && !isFolder) names.pop();
    do if (matchesGlob(this.glob, names)) return true;
    while (names.pop() !== undefined);
    return false;
  }

  mayCoverBelow(folder: string): boolean {
    const names = namesBelow(this.paths, this.base, folder);
    if (names === null) return namesBelow(this.paths, folder, this.base) !== null;
    return mayMatchBelow(this.glob, names) || this.covers(folder, true);
  }

  /** Whether it spells out this very file, with no wildcard. */
  namesExactly(path: string): boolean {
    return isLiteral(this.glob) && this.matches(path, false);
  }
}

/** Why ty would refuse a path pattern that Tyscope can read, or null when it would not. */
export function faultForTy(pattern: string): string | null {
  const body = pattern.replace(/^!/, '');
  if (body.split('/').includes('..')) return 'it may not hold `..`';
  if (body.includes('\\\\')) return 'it may not hold an escaped `\\`';
  const plain = body.replace(/\\.|\[[\p{L}\p{N}_.-]+\]/gu, '');
  const special = /[^\p{L}\p{N}_./*?-]/u.exec(plain)?.[0];
  if (special === undefined) return null;
  return special === '['
    ? 'brackets may hold only letters, digits, `_`, `.` and `-`'
    : `${special === ' ' ? 'a space' : `\`${special}\``} needs a \`\\\` before it`;
}

/** A test for dotted module names, in which the last matching pattern decides. Throws `InvalidGlob`. */
export function moduleMatcher(patterns: readonly string[]): (module: string) => boolean {
  const lastFirst = patterns.map((text) => {
    const components = text.replace(/^!/, '').split('.');
    if (components.includes('')) throw new InvalidGlob('a part of the module name is empty');
    return { isNegated: text.startsWith('!'), glob: parseGlob(components) };
  });
  lastFirst.reverse();
  return (module) => lastFirst.find(({ glob }) => matchesGlob(glob, module.split('.')))?.isNegated === false;
}
