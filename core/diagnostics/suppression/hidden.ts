/** The findings of a file that something keeps out of sight, and what that is. */
import type { Span } from '../../syntax/ast';
import type { Diagnostic } from '../diagnostic';
import { diagnosticsOf, type FileReport, type RuleSettings } from '../report';
import type { Directive, Target } from './directives';

export interface HiddenByComment {
  readonly diagnostic: Diagnostic;
  /** What to delete so that it shows: one rule of a comment, or all of it. Null when no single deletion would do. */
  readonly removable: Span | null;
}

const keyOf = ({ tyRule, range, message }: Diagnostic): string => `${tyRule} ${range?.start} ${message}`;

function missingFrom(shown: readonly Diagnostic[], all: readonly Diagnostic[]): Diagnostic[] {
  const keys = new Set(shown.map(keyOf));
  return all.filter((diagnostic) => !keys.has(keyOf(diagnostic)));
}

export function hiddenByComments(
  path: string,
  report: FileReport,
  settings: RuleSettings,
): HiddenByComment[] {
  const { findings, directives, otherIgnores } = report;
  if (directives.length === 0 && !otherIgnores) return [];
  const hidden = missingFrom(
    diagnosticsOf(path, report, settings),
    diagnosticsOf(path, { findings, directives: [] }, settings),
  );
  return hidden.map((diagnostic) => {
    const own = findings.filter(
      ({ rule, range }) => rule === diagnostic.tyRule && range?.start === diagnostic.range?.start,
    );
    const hides = (directive: Directive, target: Target): boolean =>
      diagnosticsOf(
        path,
        { findings: own, directives: [{ ...directive, targets: [target] }] },
        settings,
      ).every((shown) => keyOf(shown) !== keyOf(diagnostic));
    const { start = 0, end = 0 } = diagnostic.range ?? {};
    const spans = directives
      .filter(({ reach }) => reach === null || (reach.start <= end && start <= reach.end))
      .flatMap((directive) =>
        directive.targets
          .filter((target) => hides(directive, target))
          .map((target) =>
            directive.targets.length === 1 && !directive.hasOtherCodes ? directive.range : target.range,
          ),
      );
    return { diagnostic, removable: spans.length === 1 ? spans[0] : null };
  });
}

/** What the project's own levels would show in this file, and its overrides do not. */
export function hiddenByOverrides(
  path: string,
  report: FileReport,
  ofFile: RuleSettings,
  ofProject: RuleSettings,
): Diagnostic[] {
  return ofFile === ofProject
    ? []
    : missingFrom(diagnosticsOf(path, report, ofFile), diagnosticsOf(path, report, ofProject));
}
