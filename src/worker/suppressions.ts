import { type Diagnostic, groupByPath } from '../../core/diagnostics/diagnostic';
import { isSuppressible, suppressionEdits } from '../../core/diagnostics/suppression/add-ignore';
import type { Project } from '../../core/project/project';
import { showPath } from '../../core/project/setup';
import { Source } from '../../core/project/source';
import { encodeSource } from '../../core/syntax/source-text';
import type { Suppression } from '../contract/diagnostics';
import { messageOf } from '../contract/request';
import { requireInsideProject } from './access';

interface Rewrite {
  readonly before: Source;
  readonly after: Source;
}

function isOnDisk({ setup }: Project, source: Source): boolean {
  return Source.read(setup.machine.fs, source.path).hash === source.hash;
}

function write({ setup }: Project, { path, bytes }: Source): void {
  try {
    setup.machine.fs.write(path, bytes);
  } catch (cause) {
    throw new Error(`\`${showPath(setup, path)}\` could not be written: ${messageOf(cause)}.`, { cause });
  }
}

function suppressInFile(project: Project, path: string, chosen: readonly Diagnostic[]): Rewrite {
  requireInsideProject(project, path);
  const before = project.source(path);
  // During a check, the rows of a file may be older than its text.
  const current = new Set(project.diagnostics(path).map(({ rule, range }) => `${rule} ${range?.start}`));
  if (
    !isOnDisk(project, before) ||
    chosen.some(({ rule, range }) => !current.has(`${rule} ${range?.start}`))
  ) {
    throw new Error(
      `\`${showPath(project.setup, path)}\` has changed since it was checked. Try again in a moment.`,
    );
  }
  const after = new Source(
    path,
    encodeSource(before.content, suppressionEdits(before.content, chosen, project.setup.ty)),
  );
  write(project, after);
  return { before, after };
}

/** Adds suppression comments and takes them back. A file is written only while it is as we last saw it. */
export class Suppressions {
  readonly #history: Rewrite[][] = [];

  add(projectOf: (path: string) => Project, diagnostics: readonly Diagnostic[]): Suppression {
    const rewrites: Rewrite[] = [];
    const others = diagnostics.filter((diagnostic) => !isSuppressible(diagnostic));
    const refusals = [...new Set(others.map(({ rule }) => `A comment cannot suppress \`${rule}\`.`))];
    let suppressed = 0;
    for (const [path, chosen] of groupByPath(diagnostics.filter(isSuppressible))) {
      if (path === null) continue;
      try {
        rewrites.push(suppressInFile(projectOf(path), path, chosen));
        suppressed += chosen.length;
      } catch (error) {
        refusals.unshift(messageOf(error));
      }
    }
    if (rewrites.length > 0) this.#history.push(rewrites);
    return { suppressed, refusals };
  }

  undo(project: Project): void {
    const rewrites = this.#history.pop();
    if (rewrites === undefined) throw new Error('There is no suppression to undo.');
    const kept: string[] = [];
    for (const { before, after } of rewrites) {
      if (isOnDisk(project, after)) write(project, before);
      else kept.push(`\`${showPath(project.setup, after.path)}\``);
    }
    if (kept.length === 1) throw new Error(`${kept[0]} has changed since, so it keeps its comments.`);
    if (kept.length > 1)
      throw new Error(`${kept.join(', ')} have changed since, so they keep their comments.`);
  }
}
