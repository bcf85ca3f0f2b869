/** `--add-ignore` and `--fix`. */
import { type Diagnostic, groupByPath } from '../../../core/diagnostics/diagnostic';
import { isSuppressible, suppressionEdits } from '../../../core/diagnostics/suppression/add-ignore';
import { isUnusedComment, unusedCommentEdits } from '../../../core/diagnostics/suppression/remove-unused';
import { projectTyVersion } from '../../../core/environment/distributions';
import { messageOf } from '../../../core/files/file-system';
import type { Project } from '../../../core/project/project';
import { showPath } from '../../../core/project/setup';
import { Source } from '../../../core/project/source';
import { encodeSource } from '../../../core/syntax/source-text';
import { count } from '../terminal';

/** Returns the lines that say what was done. */
export function rewriteComments(
  project: Project,
  diagnostics: readonly Diagnostic[],
  mode: 'add-ignore' | 'remove-unused',
): string[] {
  const { machine, root, environment } = project.setup;
  const tyVersion = projectTyVersion(machine.fs, root, environment);
  const lines: string[] = [];
  let total = 0;
  for (const [path, all] of groupByPath(diagnostics)) {
    const chosen = all.filter(mode === 'add-ignore' ? isSuppressible : isUnusedComment);
    if (path === null || chosen.length === 0) continue;
    const { content, hash } = project.source(path);
    try {
      if (all.some(({ rule }) => rule === 'invalid-syntax')) throw new Error('it has a syntax error');
      if (Source.read(machine.fs, path).hash !== hash) throw new Error('it changed during the check');
      const edits =
        mode === 'add-ignore'
          ? suppressionEdits(content, chosen, tyVersion)
          : unusedCommentEdits(content, chosen);
      machine.fs.write(path, encodeSource(content, edits));
      total += mode === 'add-ignore' ? chosen.length : edits.length;
    } catch (error) {
      lines.push(`warning: ${showPath(project.setup, path)} was left as it is: ${messageOf(error)}.`);
    }
  }
  const done =
    mode === 'add-ignore'
      ? `Suppressed ${count(total, 'diagnostic')}`
      : `Removed ${count(total, 'unused suppression')}`;
  return [...lines, `${done}.`];
}
