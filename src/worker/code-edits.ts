/** Edits of the project's code: planned, then written, then perhaps taken back. A file is written only while it is as we last saw it. */
import { type Diagnostic, groupByPath } from '../../core/diagnostics/diagnostic';
import { isSuppressible, suppressionEdits } from '../../core/diagnostics/suppression/add-ignore';
import { ProjectNames } from '../../core/inspect/fixes/imports';
import { mergeFixes, type QuickFix, quickFixFor } from '../../core/inspect/fixes/quick-fixes';
import type { Project } from '../../core/project/project';
import { showPath } from '../../core/project/setup';
import { Source } from '../../core/project/source';
import { encodeSource, type TextEdit } from '../../core/syntax/source-text';
import { messageOf } from '../contract/request';
import { requireInsideProject } from './access';

export interface Rewrite {
  readonly project: Project;
  readonly before: Source;
  readonly after: Source;
}

export interface Plan {
  readonly rewrites: Rewrite[];
  /** How many diagnostics it is for. */
  count: number;
  /** Why the others are left. */
  readonly refusals: string[];
}

type ProjectOf = (path: string) => Project;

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

function changedSince({ setup }: Project, path: string): Error {
  return new Error(`\`${showPath(setup, path)}\` has changed since it was checked. Try again in a moment.`);
}

/** During a check, the rows of a file may be older than its text. */
function requireCurrent(project: Project, path: string, chosen: readonly Diagnostic[]): void {
  const current = new Set(project.diagnostics(path).map(({ rule, range }) => `${rule} ${range?.start}`));
  if (chosen.some(({ rule, range }) => !current.has(`${rule} ${range?.start}`)))
    throw changedSince(project, path);
}

export function rewriteOf(project: Project, path: string, edits: readonly TextEdit[]): Rewrite {
  requireInsideProject(project, path);
  const before = project.source(path);
  if (!isOnDisk(project, before)) throw changedSince(project, path);
  return { project, before, after: new Source(path, encodeSource(before.content, edits)) };
}

function attempt(plan: Plan, step: () => void): void {
  try {
    step();
  } catch (error) {
    plan.refusals.unshift(messageOf(error));
  }
}

export function planSuppression(projectOf: ProjectOf, diagnostics: readonly Diagnostic[]): Plan {
  const others = diagnostics.filter((diagnostic) => !isSuppressible(diagnostic));
  const refusals = [...new Set(others.map(({ rule }) => `A comment cannot suppress \`${rule}\`.`))];
  const plan: Plan = { rewrites: [], count: 0, refusals };
  for (const [path, chosen] of groupByPath(diagnostics.filter(isSuppressible))) {
    if (path === null) continue;
    attempt(plan, () => {
      const project = projectOf(path);
      requireCurrent(project, path, chosen);
      plan.rewrites.push(
        rewriteOf(project, path, suppressionEdits(project.source(path).content, chosen, project.setup.ty)),
      );
      plan.count += chosen.length;
    });
  }
  return plan;
}

export function planFixes(projectOf: ProjectOf, diagnostics: readonly Diagnostic[]): Plan {
  const plan: Plan = { rewrites: [], count: 0, refusals: [] };
  const names = new Map<Project, ProjectNames>();
  const fixes: QuickFix[] = [];
  for (const [path, chosen] of groupByPath(diagnostics)) {
    if (path === null) continue;
    attempt(plan, () => {
      const project = projectOf(path);
      requireCurrent(project, path, chosen);
      const known = names.get(project) ?? new ProjectNames(project.setup, project.fileList.files);
      names.set(project, known);
      fixes.push(...chosen.flatMap((diagnostic) => quickFixFor(project, known.advise(diagnostic)) ?? []));
    });
  }
  for (const [path, edits] of mergeFixes(fixes))
    attempt(plan, () => plan.rewrites.push(rewriteOf(projectOf(path), path, edits)));
  const written = new Set(plan.rewrites.map(({ after }) => after.path));
  plan.count = fixes.filter(({ edits }) => edits.every(({ path }) => written.has(path))).length;
  return plan;
}

export class CodeEdits {
  readonly #history: (readonly Rewrite[])[] = [];
  #offered: { readonly token: number; readonly rewrites: readonly Rewrite[] } = { token: 0, rewrites: [] };

  /** Holds the rewrites that a preview shows, until the next one. */
  offer(rewrites: readonly Rewrite[]): number {
    this.#offered = { token: this.#offered.token + 1, rewrites };
    return this.#offered.token;
  }

  accept(token: number): void {
    if (token !== this.#offered.token) throw new Error('That preview is out of date. Open it again.');
    const { rewrites } = this.#offered;
    this.offer([]);
    this.apply(rewrites);
  }

  /** Nothing is written when any of the files has changed. What was written before a fault can be undone. */
  apply(rewrites: readonly Rewrite[]): void {
    for (const { project, before } of rewrites)
      if (!isOnDisk(project, before)) throw changedSince(project, before.path);
    const written: Rewrite[] = [];
    for (const rewrite of rewrites) {
      write(rewrite.project, rewrite.after);
      if (written.push(rewrite) === 1) this.#history.push(written);
    }
  }

  undo(): void {
    const rewrites = this.#history.pop();
    if (rewrites === undefined) throw new Error('There is no edit to undo.');
    const kept: string[] = [];
    for (const { project, before, after } of rewrites) {
      if (isOnDisk(project, after)) write(project, before);
      else kept.push(`\`${showPath(project.setup, after.path)}\``);
    }
    if (kept.length === 1) throw new Error(`${kept[0]} has changed since, so it keeps the edit.`);
    if (kept.length > 1) throw new Error(`${kept.join(', ')} have changed since, so they keep the edit.`);
  }
}
