import type { Comparison } from '../checks/beyond-ty';
import type { Checker, OnReads } from '../checks/checker';
import { type PlacedFinding, type Range, rangeIn, START_OF_FILE } from '../diagnostics/diagnostic';
import type { Finding } from '../diagnostics/finding';
import { type FileReport, type RuleSettings, unusedCommentsOf } from '../diagnostics/report';
import { directivesOf } from '../diagnostics/suppression/directives';
import { otherIgnoresOf } from '../diagnostics/suppression/other-checkers';
import { messageOf } from '../files/file-system';
import type { Span } from '../syntax/ast';
import type { Source } from './source';
import { LimitExceeded } from '../types/limits';
import { formerSpan, spanInText } from '../diagnostics/finding-span';

/** Where the text of the line around an offset starts, after its indentation. */
function startOfLine(text: string, offset: number): number {
  const start = text.lastIndexOf('\n', offset) + 1;
  return offset - text.slice(start, offset).trimStart().length;
}

function rangeOf({ lines, content }: Source, span: Span): Range {
  return rangeIn(lines, content.notebook, span);
}

function only(finding: PlacedFinding): FileReport {
  return { findings: [finding], directives: [] };
}

/** The report on a file whose check ended in a fault of our own. */
export function panicReport(cause: string, stack?: string): FileReport {
  const message = `Tyscope failed while checking this file: ${cause}`;
  const hints = [
    'This is a fault in Tyscope, not in your code. The other files were checked.',
    ...(stack?.split('\n') ?? []),
  ];
  return only({ rule: 'panic', range: START_OF_FILE, message, hints });
}

/**
 * Never throws: whatever goes wrong becomes the file's one finding. With `lazySettings`, only the
 * comments that they would call unused are compared with ty.
 */
export function checkFile(
  checker: Checker,
  path: string,
  sourceOf: (path: string) => Source,
  onReads: OnReads,
  lazySettings: RuleSettings | null,
): FileReport {
  const source = sourceOf(path);
  if (source.fault !== null)
    return only({ rule: 'io', range: null, message: `This file cannot be read: ${source.fault}.` });
  const place = ({
    start,
    end,
    startsAt,
    startsBackAt,
    closesList,
    formerly,
    related,
    ...rest
  }: Finding): PlacedFinding => {
    const extent = { start, end, startsAt, startsBackAt, closesList, formerly };
    const former = formerSpan(extent);
    return {
      ...rest,
      range: rangeOf(source, spanInText(source.content.text, extent)),
      ...(former && { formerRange: rangeOf(source, former) }),
      ...(related && {
        related: related.map((other) => ({
          path: other.path,
          message: other.message,
          range: rangeOf(sourceOf(other.path), other),
        })),
      }),
    };
  };
  try {
    const { problem, notebook, text } = source.content;
    if (problem !== null) return only({ rule: 'io', range: START_OF_FILE, message: problem });
    const comments = checker.host.parse(path)?.comments ?? [];
    const mayHaveDirectives = text.includes('ignore');
    const directives = mayHaveDirectives ? directivesOf(source.lines, notebook, comments) : [];
    const partial: { comparedComments?: readonly number[] } = {};
    const comparisonFor = (found: readonly Finding[]): Comparison => {
      if (lazySettings === null) {
        const starts = directives.map(({ range }) => startOfLine(text, range.start));
        return { comments: starts, marksFindings: true };
      }
      const unused =
        directives.length > 0
          ? unusedCommentsOf({ findings: found.map(place), directives }, lazySettings)
          : [];
      partial.comparedComments = unused;
      return { comments: unused.map((start) => startOfLine(text, start)), marksFindings: false };
    };
    const findings = checker.checkFile(path, onReads, comparisonFor).map(place);
    const otherIgnores = mayHaveDirectives ? otherIgnoresOf(source.lines, comments) : [];
    return { findings, directives, ...(otherIgnores.length > 0 && { otherIgnores }), ...partial };
  } catch (fault) {
    if (fault instanceof LimitExceeded)
      return only({
        rule: 'too-complex',
        range: START_OF_FILE,
        message: `This file is not checked: ${fault.message}.`,
      });
    return panicReport(messageOf(fault), fault instanceof Error ? fault.stack : undefined);
  }
}
