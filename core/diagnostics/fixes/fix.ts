/** What `--fix` mends. One kind of edit can make another needless, so a file gets one kind at a time, with a check between. */
import type { ParsedModule } from '../../syntax/parsed-module';
import type { SourceText, TextEdit } from '../../syntax/source-text';
import type { Diagnostic } from '../diagnostic';
import { unusedCommentEdits } from '../suppression/remove-unused';
import { castRemoval } from './redundant-cast';

export type FixKind = 'old-name' | 'redundant-cast' | 'unused-suppression';

export interface Fixes {
  readonly kind: FixKind;
  /** In order, and apart. */
  readonly edits: readonly TextEdit[];
}

function respellings(diagnostics: readonly Diagnostic[]): TextEdit[] {
  return diagnostics.flatMap(({ range, respelling }) =>
    range && respelling !== undefined ? [{ start: range.start, end: range.end, text: respelling }] : [],
  );
}

/** A cast inside another waits for the next round. */
function castRemovals(
  { text }: SourceText,
  tree: ParsedModule | null,
  diagnostics: readonly Diagnostic[],
): TextEdit[] {
  const edits: TextEdit[] = [];
  for (const { tyRule, range } of diagnostics) {
    if (tyRule !== 'redundant-cast' || range === null || tree === null) continue;
    const edit = range.start < (edits.at(-1)?.end ?? 0) ? null : castRemoval(text, tree, range);
    if (edit) edits.push(edit);
  }
  return edits;
}

/** The next edits for one file's diagnostics, which are in order of position. Null when nothing is left to mend. */
export function nextFixes(
  source: SourceText,
  parse: () => ParsedModule | null,
  diagnostics: readonly Diagnostic[],
): Fixes | null {
  const hasCast = diagnostics.some(({ tyRule }) => tyRule === 'redundant-cast');
  const all: Fixes[] = [
    { kind: 'old-name', edits: respellings(diagnostics) },
    { kind: 'redundant-cast', edits: castRemovals(source, hasCast ? parse() : null, diagnostics) },
    { kind: 'unused-suppression', edits: unusedCommentEdits(source, diagnostics) },
  ];
  return all.find(({ edits }) => edits.length > 0) ?? null;
}
