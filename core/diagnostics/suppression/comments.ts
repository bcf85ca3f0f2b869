/** Reads `ty: ignore`, `type: ignore` and `tyscope: ignore` comments. */
import type { Span } from '../../syntax/ast';

/** ty passes over a `tyscope` comment, so that is the kind for a finding that ty does not make. */
export type CommentKind = 'ty' | 'type' | 'tyscope';

export interface Code extends Span {
  readonly name: string;
}

/** From its `#` to the next `#` or the end of the comment. */
export interface IgnoreComment extends Span {
  readonly kind: CommentKind;
  /** Null when it has no brackets, and so names every rule. */
  readonly codes: readonly Code[] | null;
  /** Why it cannot be read. */
  readonly fault: string | null;
}

const DIRECTIVE = /#\s*(ty|type|tyscope)\s*:\s*ignore([^#]*)/g;

function readCodes(list: string, offset: number): Code[] | string {
  const codes: Code[] = [];
  const entry = /\s*(?:(\p{L}[\p{L}\p{N}_:-]*)\s*)?/uy;
  for (let at = 0; ; at = entry.lastIndex + 1) {
    entry.lastIndex = at;
    const [text, name] = entry.exec(list) ?? [''];
    const next = list[entry.lastIndex];
    const start = offset + at + text.length - text.trimStart().length;
    if (name) codes.push({ name, start, end: start + name.length });
    if (next === ']') return codes;
    if (next === undefined) return 'the closing `]` is missing';
    if (!name) return `\`${next}\` cannot start the name of a rule`;
    if (next !== ',') return 'rules need a comma between them';
  }
}

/** One comment may hold several, as in `# noqa  # ty: ignore`. */
export function ignoreCommentsIn(text: string, comment: Span): IgnoreComment[] {
  const body = text.slice(comment.start, comment.end);
  if (!body.includes('ignore')) return [];
  return [...body.matchAll(DIRECTIVE)].map((match) => {
    const [whole, word, rest] = match;
    const start = comment.start + (match.index ?? 0);
    const span = {
      kind: word === 'ty' || word === 'type' ? word : 'tyscope',
      start,
      end: start + whole.length,
    } as const;
    const opening = /^\s*\[/.exec(rest)?.[0].length;
    if (opening === undefined) {
      const isSeparate = /^\s/.test(rest) || (rest === '' && start + whole.length === comment.end);
      return {
        ...span,
        codes: null,
        fault: isSeparate ? null : '`ignore` must be followed by a space or a `[`',
      };
    }
    const codes = readCodes(rest.slice(opening), start + whole.length - rest.length + opening);
    return typeof codes === 'string'
      ? { ...span, codes: null, fault: codes }
      : { ...span, codes, fault: null };
  });
}
