import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { ImportExplainer } from './explain';

/** The same diagnostics, with the cause and the first fix added to the hints of each unresolved import. */
export function withImportCauses(
  explainer: ImportExplainer,
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  return diagnostics.map((diagnostic) => {
    const { import: failed, path, hints = [] } = diagnostic;
    if (!failed) return diagnostic;
    const { cause, summary, fixes } = explainer.diagnose(failed.module, path, failed.member);
    const fix = fixes.slice(0, 1).map(({ title }) => `Fix: ${title}.`);
    return { ...diagnostic, hints: [...hints, `Cause (${cause}): ${summary}`, ...fix] };
  });
}
