/** A file's suppression comments as plain data, which no setting changes. */
import type { Span } from '../../syntax/ast';
import type { LineIndex } from '../../syntax/line-index';
import type { Notebook } from '../../syntax/notebook';
import { type PlacedFinding, type Range, rangeIn } from '../diagnostic';
import { type CommentKind, type IgnoreComment, ignoreCommentsIn } from './comments';
import { CommentReach } from './reach';

/** The target of a comment with no brackets. */
export const EVERY_RULE = '*';
/** The target of a comment with empty brackets. */
export const NO_RULE = '';

/** In a `type: ignore` comment, a code without this prefix is meant for another checker. */
export const TY_PREFIX = 'ty:';

export interface Target {
  /** As it is written, but for its prefix. What it stands for is up to the edition. */
  readonly name: string;
  readonly range: Range;
}

export interface Directive {
  readonly kind: CommentKind;
  readonly range: Range;
  /** Without the spaces at its end, which ty counts. Baselines that Tyscope first wrote hold these columns. */
  readonly formerRange?: Range;
  /** The text that it applies to; null for the whole file. */
  readonly reach: Span | null;
  readonly targets: readonly Target[];
  /** It also names codes for another checker, so it must stay even when every target is unused. */
  readonly hasOtherCodes: boolean;
  /** Why the comment cannot be read. */
  readonly problems: readonly PlacedFinding[];
}

function readTargets(
  { kind, codes, fault, ...span }: IgnoreComment,
  place: (span: Span) => Range,
): Pick<Directive, 'targets' | 'problems'> {
  const range = place(span);
  if (fault !== null) {
    const message = `This \`${kind}: ignore\` comment cannot be read: ${fault}`;
    return { targets: [], problems: [{ rule: 'invalid-ignore-comment', message, range }] };
  }
  if (!codes?.length) return { targets: [{ name: codes ? NO_RULE : EVERY_RULE, range }], problems: [] };
  const prefix = kind === 'type' ? TY_PREFIX : '';
  const targets = codes
    .filter(({ name }) => name.startsWith(prefix) && name !== prefix)
    .map((code) => ({ name: code.name.slice(prefix.length), range: place(code) }));
  return { targets, problems: [] };
}

export function directivesOf(
  lines: LineIndex,
  notebook: Notebook | null,
  comments: readonly Span[],
): Directive[] {
  const place = (span: Span): Range => rangeIn(lines, notebook, span);
  let layout: CommentReach | undefined;
  return comments.flatMap((comment) =>
    ignoreCommentsIn(lines.text, comment).flatMap((found): Directive[] => {
      const { targets, problems } = readTargets(found, place);
      if (targets.length + problems.length === 0) return [];
      layout ??= new CommentReach(lines, notebook !== null);
      const { kind, codes } = found;
      const nearby = kind === 'type' ? layout.ownLine(comment) : layout.withFollowingCode(comment);
      const reach = layout.isAtTop(comment) ? null : nearby;
      const hasOtherCodes = (codes?.length ?? 0) > targets.length;
      const end = found.start + lines.text.slice(found.start, found.end).trimEnd().length;
      const former = end < found.end && { formerRange: place({ start: found.start, end }) };
      return [{ kind, range: place(found), ...former, reach, targets, hasOtherCodes, problems }];
    }),
  );
}
