/** Tells the casts and comments that look needless to us, but that the project's ty may need. */
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { directivesOf } from '../../diagnostics/suppression/directives';
import { isUnusedComment } from '../../diagnostics/suppression/remove-unused';
import type { Project } from '../../project/project';
import type { Span } from '../../syntax/ast';

/** The code that the comment at an offset applies to. */
function reachOfComment(project: Project, path: string, offset: number): Span {
  const { lines, content } = project.source(path);
  const comments = (project.parse(path)?.comments ?? []).filter(
    ({ start, end }) => start <= offset && offset < end,
  );
  const directive = directivesOf(lines, content.notebook, comments).findLast(
    ({ range }) => range.start <= offset,
  );
  const { start, end } = directive?.reach ?? { start: 0, end: content.text.length };
  const code = content.text.slice(start, end).replace(/^(?:\s|#.*)+/, '');
  return { start: end - code.length, end };
}

/**
 * A project that runs ty has few needless casts and comments, since ty reports them. So where we see one in code
 * that is not plain, it is more likely that we have missed what ty finds there.
 */
export function isDoubtfulRemoval(
  project: Project,
  { path, range, tyRule, isBeyondTy }: Diagnostic,
): boolean {
  if (project.setup.ty.evidence.by === 'nothing' || isBeyondTy || path === null || range === null)
    return false;
  if (tyRule === 'redundant-cast') return !project.checker.isPlainExpression(path, range);
  return (
    isUnusedComment({ rule: tyRule }) &&
    !project.checker.isPlainCode(path, reachOfComment(project, path, range.start))
  );
}
