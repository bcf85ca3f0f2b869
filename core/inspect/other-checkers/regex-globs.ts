/** mypy excludes by regular expression, and ty by glob. */

/** Splits at the `|` that stand in no group. */
function alternatives(pattern: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const [token] of pattern.matchAll(/\\?./gs)) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (token === '|' && depth === 0) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts;
}

/** `a/(b|c)/` is `a/b/` and `a/c/`. */
function expanded(pattern: string): string[] {
  const group = /(?<!\\)\((?:\?:)?((?:\\.|[^()\\])*)\)(?![?*+{])/.exec(pattern);
  if (!group) return alternatives(pattern);
  const [before, after] = [pattern.slice(0, group.index), pattern.slice(group.index + group[0].length)];
  return [...new Set(alternatives(group[1]).flatMap((choice) => expanded(before + choice + after)))];
}

function globOf(pattern: string): string | null {
  const [, start, body, end] = /^(\^?)(.*?)(\$?)$/s.exec(pattern) ?? [];
  // The pattern may match anywhere in a path, unless it is anchored.
  const whole = `${start ? '' : '.*'}${body}${end || body.endsWith('/') ? '' : '.*'}`.replace(
    /(\.\*)+/g,
    '.*',
  );
  const parts = whole.split(/\\?\//).filter((part, index, all) => part !== '' || index < all.length - 1);
  const globs = parts.map((part, index) => {
    if (part === '.*') return '**';
    const glob = part.replace(/\.\*|\[\^\/?\][*+]/g, '*').replace(/\\([._-])/g, '$1');
    // `.*` also crosses folders, which only matters where it starts a part.
    return /^[\p{L}\p{N}_.*-]+$/u.test(glob)
      ? part.startsWith('.*') && (index === 0 || parts[index - 1] !== '.*')
        ? `**/${glob}`
        : glob
      : null;
  });
  return body === '' || globs.includes(null) ? null : globs.join('/');
}

/** Null when the expression says more than globs can. */
export function globsOfRegex(regex: string): string[] | null {
  const isVerbose = regex.trimStart().startsWith('(?x)');
  const pattern = isVerbose ? regex.replace('(?x)', '').replace(/#.*|\s+/g, '') : regex.trim();
  const globs = expanded(pattern).map(globOf);
  return globs.every((glob) => glob !== null) ? globs : null;
}
