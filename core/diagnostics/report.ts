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
import { applySuppressions } from './suppression/suppressions';

/** All that checking a file found, for every rule. Changing a severity only filters it again. */
export interface FileReport {
  readonly findings: readonly PlacedFinding[];
  readonly directives: readonly Directive[];
  readonly otherIgnores?: readonly OtherIgnore[];
  /** The rules that were off and were not looked for. The report stands only while they stay off. */
  readonly skipped?: readonly RuleName[];
}

export type RuleSettings = Pick<Settings, 'levelOf' | 'isOn' | 'edition'>;

function severityOf(name: DiagnosticName, settings: RuleSettings): Severity {
  if (name === 'revealed-type') return 'info';
  return isRuleName(name) && settings.levelOf(name) === 'warn' ? 'warning' : 'error';
}

/** The diagnostics of one file under its settings, in order of position. */
export function diagnosticsOf(path: string, report: FileReport, settings: RuleSettings): Diagnostic[] {
  const respectsOthers = settings.isOn('analysis.respect-type-ignore-comments');
  const directives = report.directives.filter(({ kind }) => kind !== 'type' || respectsOthers);
  const { edition } = settings;
  const diagnostics = applySuppressions(
    report.findings,
    directives,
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
