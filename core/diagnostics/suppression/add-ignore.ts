/** The edits that suppress diagnostics with `ty: ignore` comments. */
import { LineIndex } from '../../syntax/line-index';
import type { SourceText, TextEdit } from '../../syntax/source-text';
import type { Diagnostic } from '../diagnostic';
import { ruleNamed, spellingsFor } from '../later-names';
import { isRuleName, type RuleName } from '../registry';
import { ignoreCommentsIn } from './comments';
import { CommentReach } from './reach';
import { isUnusedComment } from './remove-unused';

/** The cure for an unused comment is to remove it, not to add another. */
export function isSuppressible<Item extends Pick<Diagnostic, 'tyRule' | 'range'>>(
  diagnostic: Item,
): diagnostic is Item & { tyRule: RuleName } {
  const { tyRule: rule, range } = diagnostic;
  return range !== null && isRuleName(rule) && !isUnusedComment({ rule });
}

/**
 * Edits for `encodeSource`. A rule is spelled as the file already spells it, and otherwise as the
 * given release of ty does. Diagnostics that are not suppressible are passed over.
 */
export function suppressionEdits(
  source: SourceText,
  diagnostics: readonly Pick<Diagnostic, 'tyRule' | 'range'>[],
  tyVersion: string | null,
): TextEdit[] {
  const { text } = source;
  const layout = new CommentReach(new LineIndex(text), source.notebook !== null);
  const existing = new Map(
    layout.comments.map((comment) => [
      comment.end,
      ignoreCommentsIn(text, comment).filter(({ kind, codes }) => kind === 'ty' && codes !== null),
    ]),
  );
  const allCodes = [...existing.values()].flat().flatMap(({ codes }) => codes ?? []);
  const written = [...new Set(allCodes.map(({ name }) => name))];
  const spell = (rule: RuleName): readonly string[] => {
    const known = written.filter((name) => ruleNamed(name) === rule);
    return known.length > 0 ? known : spellingsFor(rule, tyVersion);
  };

  const rulesByLineEnd = new Map<number, Set<RuleName>>();
  for (const { tyRule: rule, range } of diagnostics.filter(isSuppressible)) {
    const end = layout.endOfLineAt(range?.start ?? 0);
    rulesByLineEnd.set(end, (rulesByLineEnd.get(end) ?? new Set<RuleName>()).add(rule));
  }
  return [...rulesByLineEnd].map(([end, rules]) => {
    const names = [...rules].sort().flatMap(spell).join(', ');
    const comment = existing.get(end)?.at(-1);
    if (comment) {
      const last = comment.codes?.at(-1);
      const at = last?.end ?? text.indexOf(']', comment.start);
      return { start: at, end: at, text: last ? `, ${names}` : names };
    }
    let start = end;
    while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
    return { start, end, text: `  # ty: ignore[${names}]` };
  });
}
