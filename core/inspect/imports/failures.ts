/** The imports that a check reports, and their causes. */
import type { Diagnostic, PlacedFinding, Range } from '../../diagnostics/diagnostic';
import { diagnosticsOf } from '../../diagnostics/report';
import type { Project } from '../../project/project';
import type { Diagnosis } from './causes';
import type { ImportExplainer } from './explain';

/** One diagnostic. */
export interface Failure {
  readonly path: string;
  readonly range: Range;
  readonly module: string;
  /** The name that a module which does resolve lacks. */
  readonly member: string | null;
}

export interface ExplainedFailure extends Failure, Diagnosis {}

function failureOf(
  path: string | null,
  { import: failed, range }: Pick<PlacedFinding, 'import' | 'range'>,
): Failure[] {
  return failed && range && path !== null ? [{ path, range, ...failed }] : [];
}

export function failuresAmong(diagnostics: readonly Diagnostic[]): Failure[] {
  return diagnostics.flatMap((diagnostic) => failureOf(diagnostic.path, diagnostic));
}

/** Those that a file reports, and those that a comment hides. The file is checked if need be. */
export function failuresIn(project: Project, path: string): { reported: Failure[]; ignored: Failure[] } {
  const report = project.report(path);
  const all = report.findings.flatMap((finding) => failureOf(path, finding));
  if (all.length === 0) return { reported: [], ignored: [] };
  // Turning the rule off hides the symptom from a check, but this is the place to look for it.
  const settings = project.setup.configuration.settingsFor(path);
  const reported = failuresAmong(
    diagnosticsOf(path, report, {
      levelOf: (rule) =>
        rule === 'import-not-found' || rule === 'missing-module-member' ? 'error' : 'ignore',
      edition: settings.edition,
      isOn: (key) => settings.isOn(key),
    }),
  );
  return {
    reported,
    ignored: all.filter(({ range }) => !reported.some((each) => each.range.start === range.start)),
  };
}

export function explainAll(explainer: ImportExplainer, failures: readonly Failure[]): ExplainedFailure[] {
  return failures.map((failure) => ({
    ...failure,
    ...explainer.diagnose(failure.module, failure.path, failure.member),
  }));
}

/** The largest group first. Those with no key are left out. */
export function groupsBy<Item, Key>(
  items: readonly Item[],
  keyOf: (item: Item) => Key | undefined,
): [Key, Item[]][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === undefined) continue;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(item);
  }
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}
