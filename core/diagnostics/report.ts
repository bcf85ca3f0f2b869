import type { Settings } from '../config/configuration';
import {
  compareDiagnostics,
  type Diagnostic,
  type DiagnosticName,
  type PlacedFinding,
  type Severity,
} from './diagnostic';
import { isRuleName, type RuleName } from './registry';
import type { Directive } from './suppression/directives';
import { applySuppressions } from './suppression/suppressions';

/** All that checking a file found, for every rule. Changing a severity only filters it again. */
export interface FileReport {
  readonly findings: readonly PlacedFinding[];
  readonly directives: readonly Directive[];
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
  const directives = report.directives.filter(({ kind }) => kind === 'ty' || respectsOthers);
  const { edition } = settings;
  const findings = report.findings.map((finding) =>
    finding.earlierRule && isRuleName(finding.rule) && !edition.has(finding.rule)
      ? { ...finding, rule: finding.earlierRule }
      : finding,
  );
  return applySuppressions(findings, directives, edition, (rule) => settings.levelOf(rule) !== 'ignore')
    .map((finding) => ({
      ...finding,
      rule: isRuleName(finding.rule) ? edition.nameOf(finding.rule) : finding.rule,
      tyRule: finding.rule,
      path,
      severity: severityOf(finding.rule, settings),
    }))
    .sort(compareDiagnostics);
}
