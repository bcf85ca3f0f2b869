/** The ranges that ty gives its findings, where no single node has them. */
import type { Extent } from '../diagnostics/finding';
import type * as ast from '../syntax/ast';

/** ty's range for a finding that Tyscope used to have at another. */
export function moved({ start, end, startsBackAt, closesList }: Extent, formerly: ast.Span): Extent {
  return { start, end, startsBackAt, closesList, formerly: { start: formerly.start, end: formerly.end } };
}

/** `Child(Base, total=False)`: from the name to the closing parenthesis. */
export function classHeader({ name, bases, keywords }: ast.ClassDef): Extent {
  const end = Math.max(name.end, bases.at(-1)?.end ?? 0, keywords.at(-1)?.end ?? 0);
  return { start: name.start, end, closesList: end > name.end };
}

/** A decorator with its `@`. */
export function decoratorExtent({ start, end }: ast.Span): Extent {
  return { start, end, startsBackAt: '@' };
}
