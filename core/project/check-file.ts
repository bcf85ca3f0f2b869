import type { Checker, OnReads } from '../checks/checker';
import { type PlacedFinding, type Range, rangeIn, START_OF_FILE } from '../diagnostics/diagnostic';
import type { Finding } from '../diagnostics/finding';
import type { FileReport } from '../diagnostics/report';
import { directivesOf } from '../diagnostics/suppression/directives';
import { otherIgnoresOf } from '../diagnostics/suppression/other-checkers';
import { messageOf } from '../files/file-system';
import type { Span } from '../syntax/ast';
import type { Source } from './source';
import { LimitExceeded } from '../types/limits';
import { formerSpan, spanInText } from '../diagnostics/finding-span';

const IGNORE_COMMENT = /\b(ty|type)\s*:\s*ignore/;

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

/** Never throws: whatever goes wrong becomes the file's one finding. */
export function checkFile(
  checker: Checker,
  path: string,
  sourceOf: (path: string) => Source,
  onReads: OnReads,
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
    const ignoreComments = mayHaveDirectives
      ? comments.flatMap(({ start, end }) => (IGNORE_COMMENT.test(text.slice(start, end)) ? startOfLine(text, start) : []))
      : [];
    const findings = checker.checkFile(path, onReads, ignoreComments).map(place);
    if (!mayHaveDirectives) return { findings, directives: [] };
    const otherIgnores = otherIgnoresOf(source.lines, comments);
    return {
      findings,
      directives: directivesOf(source.lines, notebook, comments),
      ...(otherIgnores.length > 0 && { otherIgnores }),
    };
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
