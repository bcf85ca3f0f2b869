import type { Settings } from '../config/configuration';
import {
  compareDiagnostics,
  countedRule,
  nameIn,
  type Diagnostic,
  type DiagnosticName,
  type PlacedFinding,
  type Severity,
} from './diagnostic';
import { isRuleName, type RuleName } from './registry';
import type { Directive } from './suppression/directives';
import { type OtherIgnore, otherIgnoreAt } from './suppression/other-checkers';
import { applySuppressions, unusedDirectives } from './suppression/suppressions';

/** All that checking a file found, for every rule. Changing a severity only filters it again. */
export interface FileReport {
  readonly findings: readonly PlacedFinding[];
  readonly directives: readonly Directive[];
  readonly otherIgnores?: readonly OtherIgnore[];
  /** The rules that were off and were not looked for. The report stands only while they stay off. */
  readonly skipped?: readonly RuleName[];
  /**
   * Set when a library's knowledge was used, but only the ignore comments that start here were compared
   * with ty. No finding is then marked as `isBeyondTy`.
   */
  readonly comparedComments?: readonly number[];
}

export type RuleSettings = Pick<Settings, 'levelOf' | 'isOn' | 'edition'>;

function severityOf(name: DiagnosticName, settings: RuleSettings): Severity {
  if (name === 'revealed-type') return 'info';
  return isRuleName(name) && settings.levelOf(name) === 'warn' ? 'warning' : 'error';
}

function directivesInForce({ directives }: FileReport, settings: RuleSettings): readonly Directive[] {
  const respectsOthers = settings.isOn('analysis.respect-type-ignore-comments');
  return directives.filter(({ kind }) => kind !== 'type' || respectsOthers);
}

/** Where the ignore comments start that these settings would report as unused. */
export function unusedCommentsOf(report: FileReport, settings: RuleSettings): number[] {
  if (report.directives.length === 0) return [];
  return unusedDirectives(
    report.findings,
    directivesInForce(report, settings),
    settings.edition,
    (rule) => settings.levelOf(rule) !== 'ignore',
  ).map(({ range }) => range.start);
}

/** False when a comment would be called unused, although nobody has looked whether ty needs it. */
export function isComparedEnough(report: FileReport, settings: RuleSettings): boolean {
  const compared = report.comparedComments;
  return (
    compared === undefined || unusedCommentsOf(report, settings).every((start) => compared.includes(start))
  );
}

/** The diagnostics of one file under its settings, in order of position. */
export function diagnosticsOf(path: string, report: FileReport, settings: RuleSettings): Diagnostic[] {
  const { edition } = settings;
  const diagnostics = applySuppressions(
    report.findings,
    directivesInForce(report, settings),
    edition,
    (rule) => settings.levelOf(rule) !== 'ignore',
  )
    .map((finding) => ({
      ...finding,
      rule: nameIn(edition, { tyRule: finding.rule, earlierRule: finding.earlierRule }),
      tyRule: finding.rule,
      path,
      severity: severityOf(countedRule(finding, edition), settings),
    }))
    .sort(compareDiagnostics);
  const { otherIgnores } = report;
  if (!otherIgnores) return diagnostics;
  const areRespected = settings.isOn('tyscope.respect-other-ignores');
  return diagnostics.flatMap((diagnostic) => {
    const silencedFor =
      diagnostic.range && isRuleName(diagnostic.tyRule) && otherIgnoreAt(otherIgnores, diagnostic.range);
    return !silencedFor ? diagnostic : areRespected ? [] : { ...diagnostic, silencedFor };
  });
}
