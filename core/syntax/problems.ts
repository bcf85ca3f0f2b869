import type { Span } from './ast';
import type { SyntaxProblem } from './parsed-module';
import { formatVersion, type PythonVersion } from './python-version';

export function syntaxError({ start, end }: Span, message: string): SyntaxProblem {
  return { start, end, message, since: null };
}

/** `feature` is a singular subject, such as "The `match` statement". */
export function versionProblem({ start, end }: Span, feature: string, since: PythonVersion): SyntaxProblem {
  return { start, end, message: `${feature} needs Python ${formatVersion(since)} or later`, since };
}
