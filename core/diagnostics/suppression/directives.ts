/** A file's suppression comments as plain data, which no setting changes. */
import { suggestion } from '../../config/nearest-name';
import type { Span } from '../../syntax/ast';
import type { LineIndex } from '../../syntax/line-index';
import type { Notebook } from '../../syntax/notebook';
import { type PlacedFinding, type Range, rangeIn } from '../diagnostic';
import { ruleNamed } from '../later-names';
import { RULE_NAMES } from '../registry';
import { type CommentKind, type IgnoreComment, ignoreCommentsIn } from './comments';
import { CommentReach } from './reach';

export interface Target {
  /** `all` is a comment with no brackets, and `nothing` one with empty brackets. */
  readonly rule: string;
  readonly range: Range;
}

export interface Directive {
  readonly kind: CommentKind;
  readonly range: Range;
  /** The text that it applies to; null for the whole file. */
  readonly reach: Span | null;
  readonly targets: readonly Target[];
  /** It also names codes that are not rules of ours, so it must stay even when every target is unused. */
  readonly hasOtherCodes: boolean;
  /** A malformed comment, and names that are no rule. */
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
  if (!codes?.length) return { targets: [{ rule: codes ? 'nothing' : 'all', range }], problems: [] };
  const targets: Target[] = [];
  const problems: PlacedFinding[] = [];
  for (const code of codes) {
    // In a `type: ignore` comment, a code without our prefix is meant for another checker.
    if (kind === 'type' && !code.name.startsWith('ty:')) continue;
    const name = kind === 'type' ? code.name.slice('ty:'.length) : code.name;
    if (ruleNamed(name) !== null) targets.push({ rule: name, range: place(code) });
    else {
      const message = `Unknown rule \`${name}\`.${suggestion(name, RULE_NAMES)}`;
      problems.push({ rule: 'unknown-rule-in-ignore-comment', message, range: place(code) });
    }
  }
  return { targets, problems };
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
      const nearby = kind === 'ty' ? layout.withFollowingCode(comment) : layout.ownLine(comment);
      const reach = layout.isAtTop(comment) ? null : nearby;
      const hasOtherCodes = (codes?.length ?? 0) > targets.length;
      return [{ kind, range: place(found), reach, targets, hasOtherCodes, problems }];
    }),
  );
}
