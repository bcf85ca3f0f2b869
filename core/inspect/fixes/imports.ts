/** Adding an import to a file, and finding the one that an undefined name needs. */
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { hintFor, type Suggestion } from '../../diagnostics/finding';
import type { ProjectSetup } from '../../project/setup';
import { Source } from '../../project/source';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import type { TextEdit } from '../../syntax/source-text';
import { outerStart } from '../../syntax/walk';
import { TEST_FILE } from '../imports/module-roles';

const TOP_LEVEL_DEFINITION = /^(?:class|def|async +def) +(\p{ID_Continue}+)/gmu;

/** That some module has an `x` or an `f` too is chance. */
const SHORTEST_IMPORTED = 3;

/** After the imports at the top, or else after the docstring, or else before the first statement and its comments. */
export function importEdit({ content, lines }: Source, { body }: ast.Module, statement: string): TextEdit {
  const newline = /\r\n?|\n/.exec(content.text)?.[0] ?? '\n';
  const isHeader = (node: ast.Statement, index: number): boolean =>
    node.kind === NodeKind.Import ||
    node.kind === NodeKind.ImportFrom ||
    (index === 0 && node.kind === NodeKind.ExpressionStatement && node.value.kind === NodeKind.Str);
  const firstOther = body.findIndex((node, index) => !isHeader(node, index));
  const last = body[(firstOther < 0 ? body.length : firstOther) - 1];
  if (last && (firstOther < 0 || lines.lineOf(last.end) < lines.lineOf(body[firstOther].start))) {
    const end = lines.lineEnd(lines.lineOf(last.end));
    return { start: end, end, text: newline + statement };
  }
  // `import os; main()` leaves no end of a line before the code that needs the name.
  if (last) return { start: last.end, end: last.end, text: `; ${statement}` };
  const start = lines.lineStart(lines.lineOf(body.length > 0 ? outerStart(body[0]) : 0));
  return { start, end: start, text: statement + newline };
}

/** The classes and functions of a project by name. Its files are read once, and only when a name is asked for. */
export class ProjectNames {
  private homes: Map<string, string | null> | null = null;

  constructor(
    private readonly setup: ProjectSetup,
    private readonly files: readonly string[],
  ) {}

  /** The diagnostic's own suggestion, or else an import from the one module that defines its undefined name. */
  private suggestionFor({ tyRule, suggestion, message, path }: Diagnostic): Suggestion | null {
    const name =
      tyRule === 'unresolved-reference' && suggestion?.kind !== 'import'
        ? /^`(.+?)`/.exec(message)?.[1]
        : undefined;
    const home =
      name === undefined || name.length < SHORTEST_IMPORTED ? null : (this.homes ??= this.read()).get(name);
    const module = home && home !== path ? this.setup.resolver.moduleOf(home)?.name : null;
    return module ? { kind: 'import', statement: `from ${module} import ${name}` } : (suggestion ?? null);
  }

  /** The same diagnostic, with an exact name from the project in place of a guess at its spelling. */
  advise(diagnostic: Diagnostic): Diagnostic {
    const suggestion = this.suggestionFor(diagnostic);
    if (!suggestion || suggestion === diagnostic.suggestion) return diagnostic;
    const others = (diagnostic.hints ?? []).slice(diagnostic.suggestion ? 1 : 0);
    // A hint such as "Did you mean `self.total`?" rests on better evidence.
    return others.length > 0 ? diagnostic : { ...diagnostic, suggestion, hints: [hintFor(suggestion)] };
  }

  private read(): Map<string, string | null> {
    const homes = new Map<string, string | null>();
    const { paths } = this.setup.machine.fs;
    for (const path of this.files.filter(
      (each) => each.endsWith('.py') && !TEST_FILE.test(paths.basename(each)),
    )) {
      for (const [, name] of Source.read(this.setup.machine.fs, path).content.text.matchAll(
        TOP_LEVEL_DEFINITION,
      ))
        homes.set(name, (homes.has(name) ? homes.get(name) : path) === path ? path : null);
    }
    return homes;
  }
}
