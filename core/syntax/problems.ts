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

/** The version that the message of a `versionProblem` names. Null for any other message. */
export function neededVersion(message: string): PythonVersion | null {
  const match = / needs Python (\d)\.(\d+) or later/.exec(message);
  return match && Number(match[1]) * 100 + Number(match[2]);
}
