import type { Diagnostic } from '../../../core/diagnostics/diagnostic';
import { explainDiagnostics } from '../../../core/inspect/doctor/explain-diagnostics';
import type { CheckedProject } from '../../../core/inspect/doctor/finding';
import type { Explainers } from '../../../core/inspect/imports/explain';

/** Points to `doctor` when the set-up accounts for most of what was printed. */
export function doctorLine(
  projects: readonly CheckedProject[],
  printed: readonly Diagnostic[],
  isEachByItself: boolean,
  explainers: Explainers,
): string | null {
  // The usual check has few of these, and should not pay for an examination.
  const suspects = printed.filter((diagnostic) => diagnostic.import || diagnostic.rule === 'invalid-syntax');
  if (suspects.length * 2 <= printed.length) return null;
  const findings = explainDiagnostics(
    projects.map((project) => {
      const files = new Set(project.fileList.files);
      return { ...project, diagnostics: suspects.filter(({ path }) => files.has(path ?? '')) };
    }),
    explainers,
  ).map(({ finding }) => finding);
  const explained = Math.min(
    printed.length,
    findings.reduce((sum, { diagnostics }) => sum + diagnostics, 0),
  );
  if (explained * 2 <= printed.length) return null;
  const [{ title }] = findings;
  const share =
    explained < printed.length
      ? `${explained} of these come`
      : explained === 1
        ? 'This comes'
        : 'All of these come';
  const command = `tyscope doctor${isEachByItself ? ' --all-projects' : ''}`;
  return `${share} from the set-up (${title[0].toLowerCase()}${title.slice(1)}). Run \`${command}\` to see what to do.`;
}
