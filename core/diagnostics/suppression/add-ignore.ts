/** The edits that suppress diagnostics with comments. */
import { editionForWriting, type ProjectTy } from '../../environment/project-ty';
import { LineIndex } from '../../syntax/line-index';
import type { SourceText, TextEdit } from '../../syntax/source-text';
import { type Diagnostic, nameIn } from '../diagnostic';
import { isRuleName } from '../registry';
import { type CommentKind, type IgnoreComment, ignoreCommentsIn } from './comments';
import { CommentReach } from './reach';
import { isUnusedComment } from './remove-unused';

type Suppressed = Pick<Diagnostic, 'tyRule' | 'earlierRule' | 'isBeyondTy' | 'range'>;

/** The cure for an unused comment is to remove it, not to add another. */
export function isSuppressible({ tyRule, range }: Suppressed): boolean {
  return range !== null && isRuleName(tyRule) && !isUnusedComment({ rule: tyRule });
}

function extension(text: string, comment: IgnoreComment, names: string): TextEdit {
  const last = comment.codes?.at(-1);
  const at = last?.end ?? text.indexOf(']', comment.start);
  return { start: at, end: at, text: last ? `, ${names}` : names };
}

/**
 * Edits for `encodeSource`. A finding that the project's ty makes too gets a `ty: ignore` comment, in the spelling of
 * that ty, and any other a `tyscope: ignore` comment. Diagnostics that are not suppressible are passed over.
 */
export function suppressionEdits(
  source: SourceText,
  diagnostics: readonly Suppressed[],
  ty: ProjectTy,
): TextEdit[] {
  const { text } = source;
  const layout = new CommentReach(new LineIndex(text), source.notebook !== null);
  const existing = new Map(
    layout.comments.map((comment) => [
      comment.end,
      ignoreCommentsIn(text, comment).filter(({ codes }) => codes !== null),
    ]),
  );
  const written = [...existing.values()].flat().flatMap(({ kind, codes }) => (kind === 'ty' && codes) || []);
  const edition = editionForWriting(
    ty,
    written.map(({ name }) => name),
  );
  const kindFor = ({ tyRule, earlierRule, isBeyondTy }: Suppressed): CommentKind => {
    const rule = earlierRule ?? tyRule;
    // Before it had a rule for that, ty let an abstract class be instantiated.
    const isOverlooked =
      tyRule === 'abstract-class-instantiation' && earlierRule !== undefined && !edition.has(tyRule);
    if (isOverlooked && ty.evidence.by !== 'nothing') return 'tyscope';
    return isBeyondTy || (isRuleName(rule) && !edition.reports(rule)) ? 'tyscope' : 'ty';
  };

  const byLineEnd = new Map<number, Suppressed[]>();
  for (const diagnostic of diagnostics.filter(isSuppressible)) {
    const end = layout.endOfLineAt(diagnostic.range?.start ?? 0);
    byLineEnd.set(end, [...(byLineEnd.get(end) ?? []), diagnostic]);
  }
  return [...byLineEnd].flatMap(([end, own]) => {
    const edits: TextEdit[] = [];
    let added = '';
    for (const kind of ['ty', 'tyscope']) {
      const spelled = own.filter((each) => kindFor(each) === kind).map((each) => nameIn(edition, each));
      const names = [...new Set(spelled)].sort().join(', ');
      const comment = existing.get(end)?.findLast((each) => each.kind === kind);
      if (names !== '' && comment) edits.push(extension(text, comment, names));
      else if (names !== '') added += `  # ${kind}: ignore[${names}]`;
    }
    let start = end;
    while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
    if (added !== '') edits.push({ start, end, text: added });
    return edits.sort((a, b) => a.start - b.start);
  });
}
