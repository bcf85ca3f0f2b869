import { type Expression, type Str, StringForm } from './ast';
import { Lowering } from './lowering/context';
import { expressionIn } from './lowering/expressions';
import { Permit } from './lowering/permits';
import { Scanner } from './scanning/scanner';

/** Where the value starts in the file. Exact unless the string has escapes, several pieces or CRLF line ends. */
function valueStart({ start, end, value, form }: Str): number {
  const quotes = form === StringForm.TripleQuoted ? 3 : 1;
  const hasPrefix = end - start - value.length === 2 * quotes + 1;
  return start + quotes + (hasPrefix ? 1 : 0);
}

/**
 * The expression that a string annotation holds, or null if it has a syntax error. Its nodes have
 * `DETACHED_ID`, and offsets in the enclosing file. Triple-quoted text is read as if in parentheses.
 */
export function parseAnnotationString(node: Str): Expression | null {
  const inset = node.form === StringForm.TripleQuoted ? 1 : 0;
  const scanner = new Scanner(inset === 1 ? `(${node.value}\n)` : node.value, false);
  scanner.scan();
  const [line] = scanner.lines;
  if (scanner.lines.length !== 1 || line.indent > 0) return null;
  if (inset === 1 && scanner.tokens.next[line.from] !== line.to) return null;
  const cx = new Lowering(scanner, valueStart(node) - inset);
  cx.enterLine(line);
  const expression = expressionIn(
    cx,
    line.from + inset,
    line.to - inset,
    Permit.Expression | Permit.Tuple | Permit.Star,
  );
  return cx.problems.every(({ since }) => since !== null) ? expression : null;
}
