/** Matches a file's `# revealed:`, `# error:` and `# bug:` comments with what the checker found. */

export interface Finding {
  readonly line: number;
  readonly rule: string;
  readonly message: string;
}

interface Expectation {
  readonly line: number;
  readonly written: string;
  readonly rule: string;
  /** The exact type for `revealed-type`, and else a part of the message. */
  readonly text: string;
}

export interface Mismatch {
  readonly line: number;
  readonly description: string;
}

const CLAIM = /# (revealed|error): *(.*?)(?= +# (?:revealed|error|bug): |\s*$)/g;
const ERROR_CLAIM = /^\[?([\w-]+)\]?(?: +"(.*)")?$/;

/** `# bug: why` says that the line's other comments, or their absence, pin a wrong answer. */
const BUG = /# bug:(.*?)(?= +# (?:revealed|error): |\s*$)/;

/** The rules that a file expects, apart from those on the line of a known bug. */
export function rulesExpectedIn(text: string): string[] {
  const lines = text.split('\n');
  return expectationsIn(text).flatMap(({ line, rule }) => (BUG.test(lines[line - 1]) ? [] : [rule]));
}

/** A marker must give its reason, and a line that no longer acts as pinned may have been mended. */
function withKnownBugs(text: string, mismatches: readonly Mismatch[]): Mismatch[] {
  const remarks = text.split('\n').flatMap((source, index): Mismatch[] => {
    const line = index + 1;
    const reason = BUG.exec(source)?.[1].trim();
    if (reason === '') return [{ line, description: '`# bug:` must say what the right answer is' }];
    if (reason === undefined || !mismatches.some((mismatch) => mismatch.line === line)) return [];
    return [{ line, description: `if the known bug is mended, remove its marker: ${reason}` }];
  });
  return [...mismatches, ...remarks];
}

function expectationsIn(text: string): Expectation[] {
  const lines = text.split('\n');
  return lines.flatMap((source, index) =>
    [...source.matchAll(CLAIM)].map(([written, label, claim]) => {
      let target = index;
      while (lines[target].trimStart().startsWith('#') && target + 1 < lines.length) target++;
      if (label === 'revealed') return { line: target + 1, written, rule: 'revealed-type', text: claim };
      const [, rule = claim, part = ''] = ERROR_CLAIM.exec(claim) ?? [];
      return { line: target + 1, written, rule, text: part };
    }),
  );
}

function revealedType({ message }: Finding): string {
  return /`(.*)`/s.exec(message)?.[1] ?? message;
}

function meets(finding: Finding, { rule, text }: Expectation): boolean {
  return (
    finding.rule === rule &&
    (rule === 'revealed-type' ? revealedType(finding) === text : finding.message.includes(text))
  );
}

function describe(finding: Finding): string {
  return finding.rule === 'revealed-type'
    ? `# revealed: ${revealedType(finding)}`
    : `# error: [${finding.rule}] "${finding.message}"`;
}

/** Each expectation must meet a finding of its own, and each finding an expectation. */
export function mismatchesIn(text: string, findings: readonly Finding[]): Mismatch[] {
  const unmet = [...findings];
  const mismatches: Mismatch[] = [];
  // The most specific go first, so that a bare rule does not take the finding that a text names.
  for (const expectation of expectationsIn(text).sort((a, b) => b.text.length - a.text.length)) {
    const { line, written } = expectation;
    const index = unmet.findIndex((finding) => finding.line === line && meets(finding, expectation));
    if (index >= 0) unmet.splice(index, 1);
    else mismatches.push({ line, description: `wanted ${written}` });
  }
  for (const finding of unmet)
    mismatches.push({ line: finding.line, description: `got    ${describe(finding)}` });
  return withKnownBugs(text, mismatches).sort((a, b) => a.line - b.line);
}
