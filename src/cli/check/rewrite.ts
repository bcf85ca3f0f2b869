/** `--add-ignore` and `--fix`. */
import { type Diagnostic, groupByPath } from '../../../core/diagnostics/diagnostic';
import { type FixKind, nextFixes } from '../../../core/diagnostics/fixes/fix';
import { isSuppressible, suppressionEdits } from '../../../core/diagnostics/suppression/add-ignore';
import { messageOf } from '../../../core/files/file-system';
import { isDoubtfulRemoval } from '../../../core/inspect/fixes/doubt';
import type { Project } from '../../../core/project/project';
import { showPath } from '../../../core/project/setup';
import { Source } from '../../../core/project/source';
import { encodeSource, type TextEdit } from '../../../core/syntax/source-text';
import { count } from '../terminal';

/** Each kind of fix takes a round, and so does each level of casts inside casts. */
const MAX_ROUNDS = 10;

export interface Rewritten {
  /** The lines that say what was done. */
  readonly summary: readonly string[];
  /** Those of the files as they are now. */
  readonly diagnostics: Diagnostic[];
}

class Writer {
  private readonly refusals = new Map<string, string>();

  constructor(private readonly project: Project) {}

  get warnings(): string[] {
    return [...this.refusals].map(
      ([path, reason]) => `warning: ${showPath(this.project.setup, path)} was left as it is: ${reason}.`,
    );
  }

  /** False when the file was left as it is. */
  write(path: string, diagnostics: readonly Diagnostic[], edits: readonly TextEdit[]): boolean {
    const { fs } = this.project.setup.machine;
    const { content, hash } = this.project.source(path);
    try {
      if (diagnostics.some(({ tyRule }) => tyRule === 'invalid-syntax'))
        throw new Error('it has a syntax error');
      if (Source.read(fs, path).hash !== hash) throw new Error('it changed during the check');
      fs.write(path, encodeSource(content, edits));
      return true;
    } catch (error) {
      this.refusals.set(path, messageOf(error));
      return false;
    }
  }
}

/** `recheck` catches up with the disk. */
export function addIgnoreComments(
  project: Project,
  diagnostics: readonly Diagnostic[],
  recheck: () => Diagnostic[],
): Rewritten {
  const writer = new Writer(project);
  let total = 0;
  for (const [path, own] of groupByPath(diagnostics)) {
    const chosen = own.filter(isSuppressible);
    if (path === null || chosen.length === 0) continue;
    if (writer.write(path, own, suppressionEdits(project.source(path).content, chosen, project.setup.ty)))
      total += chosen.length;
  }
  return {
    summary: [...writer.warnings, `Suppressed ${count(total, 'diagnostic')}.`],
    diagnostics: recheck(),
  };
}

export function applyFixes(project: Project, found: Diagnostic[], recheck: () => Diagnostic[]): Rewritten {
  const writer = new Writer(project);
  const totals: Record<FixKind, number> = { 'old-name': 0, 'redundant-cast': 0, 'unused-suppression': 0 };
  const isDoubtful = (diagnostic: Diagnostic): boolean => isDoubtfulRemoval(project, diagnostic);
  let diagnostics = found;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    let hasWritten = false;
    for (const [path, own] of groupByPath(diagnostics)) {
      const sure = own.filter((each) => !isDoubtful(each));
      const fixes =
        path === null ? null : nextFixes(project.source(path).content, () => project.parse(path), sure);
      if (path === null || fixes === null || !writer.write(path, own, fixes.edits)) continue;
      totals[fixes.kind] += fixes.edits.length;
      hasWritten = true;
    }
    if (!hasWritten) break;
    diagnostics = recheck();
  }
  const kept = diagnostics.filter(isDoubtful).length;
  const summary = [
    ...writer.warnings,
    ...(totals['old-name'] > 0 ? [`Respelled ${count(totals['old-name'], 'old rule name')}.`] : []),
    ...(totals['redundant-cast'] > 0
      ? [`Removed ${count(totals['redundant-cast'], 'redundant cast')}.`]
      : []),
    `Removed ${count(totals['unused-suppression'], 'unused suppression')}.`,
    ...(kept > 0
      ? [
          `Left ${count(kept, 'removal')} to \`ty check --fix\`, since the project's ty may need the cast or the comment.`,
        ]
      : []),
  ];
  return { summary, diagnostics };
}
