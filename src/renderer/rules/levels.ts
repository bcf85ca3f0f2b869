import type { RuleLevel } from '../../../core/diagnostics/rule';

export const LEVEL_LABELS: Readonly<Record<RuleLevel, string>> = {
  ignore: 'Ignore',
  warn: 'Warn',
  error: 'Error',
};
