/** Edits a project at random, and compares each way of checking it with a fresh check. */
import { isDeepStrictEqual } from 'node:util';
import type { Hover } from '../../../checks/checker';
import type { FileReport } from '../../../diagnostics/report';
import type { Machine } from '../../../files/file-system';
import { type Part, Recorder } from '../../../semantic/reads';
import { Project } from '../../project';
import type { ProjectRequest } from '../../setup';
import { Random } from './random';
import { editStructurally } from './structural-edits';

const MAX_HOVERS = 40;

export interface Trial {
  readonly machine: Machine;
  readonly request: ProjectRequest;
  /** The files to edit. They are put back at the end. */
  readonly editable: readonly string[];
  readonly seed: number;
  readonly steps: number;
  readonly editsPerStep: number;
  /** Every so many steps, the files are also checked in a shuffled order. */
  readonly shuffleEvery: number;
}

export interface TrialOutcome {
  /** Each says how a report or its recorded reads differed from those of a fresh check. */
  readonly faults: string[];
  /** How many reports outlived an edit. A trial in which none did shows nothing. */
  keptReports: number;
  /** The edited files at the last step. Null for one that was removed. */
  readonly editedTexts: ReadonlyMap<string, string | null>;
}

function reportsOf(project: Project, files = project.fileList.files): Map<string, FileReport> {
  return new Map(files.map((path) => [path, project.report(path)]));
}

/** Hovers over the last word of the first lines. */
function hoversIn(project: Project, path: string): (Hover | null)[] {
  const words = [...project.source(path).content.text.matchAll(/\w(?=\W*$)/gm)].slice(0, MAX_HOVERS);
  return words.map(({ index }) => project.checker.hover(path, index));
}

function firstDifference(a: readonly unknown[], b: readonly unknown[]): string {
  const [left, right] = [a, b].map((items) => new Set(items.map((item) => JSON.stringify(item))));
  const only = (own: Set<string>, other: Set<string>): string =>
    [...own].find((each) => !other.has(each)) ?? '-';
  return `it has ${only(left, right)}, and a fresh check ${only(right, left)}`;
}

/** It stops after the first step that has a fault. */
export function runTrial({
  machine,
  request,
  editable,
  seed,
  steps,
  editsPerStep,
  shuffleEvery,
}: Trial): TrialOutcome {
  const { fs } = machine;
  const random = new Random(seed);
  const originals = new Map(editable.map((path) => [path, new TextDecoder().decode(fs.read(path))]));
  const texts = new Map<string, string | null>(originals);
  const outcome: TrialOutcome = { faults: [], keptReports: 0, editedTexts: texts };
  const watched = new Project(machine, request);

  function edit(): string {
    const path = random.pick(editable);
    const [text = null, original = ''] = [texts.get(path), originals.get(path)];
    const donor = originals.get(random.pick(editable)) ?? '';
    // Going back now and then keeps the program from decaying into one in which nothing has a type.
    const isUndone = text === null || (text !== original && random.below(3) === 0);
    const next = isUndone ? original : random.below(40) === 0 ? null : editStructurally(text, donor, random);
    if (next === null) fs.remove(path);
    else fs.write(path, next);
    texts.set(path, next);
    return path;
  }

  for (let step = 0; step <= steps && outcome.faults.length === 0; step++) {
    const changed = step === 0 ? [] : Array.from({ length: editsPerStep }, edit);
    const fault = (what: string, path: string, difference: string): number =>
      outcome.faults.push(
        `seed ${seed}, step ${step}, after editing ${changed.join()}: ${what} of ${path}: ${difference}`,
      );
    const fresh = new Project(machine, request);
    const expected = reportsOf(fresh);
    const compare = (what: string, reports: Map<string, FileReport>): void => {
      for (const [path, report] of expected) {
        const actual = reports.get(path);
        if (JSON.stringify(actual) !== JSON.stringify(report))
          fault(`the ${what} report`, path, firstDifference(actual?.findings ?? [], report.findings));
      }
    };

    watched.refresh(request, changed);
    outcome.keptReports += watched.fileList.files.filter((path) => watched.isCurrent(path)).length;
    const rechecked = watched.fileList.files.filter((path) => !watched.isCurrent(path));
    compare('watched', reportsOf(watched));
    // Types that outlive an edit must bring all their reads along, or the next edit would be missed.
    for (const path of rechecked) {
      const [actual, reads] = [watched.dependenciesOf(path), fresh.dependenciesOf(path)];
      if (!isDeepStrictEqual(actual, reads)) fault('the watched reads', path, firstDifference(actual, reads));
    }
    // The app asks for types between edits, also in files that are not checked again.
    const hovered = fresh.fileList.files.at(step % fresh.fileList.files.length);
    if (hovered !== undefined) {
      const [actual, types] = [watched, fresh].map((project) => hoversIn(project, hovered));
      if (!isDeepStrictEqual(actual, types))
        fault('the watched types', hovered, firstDifference(actual, types));
    }
    const cached = new Project(machine, request, { useCache: true });
    compare('cached', reportsOf(cached));
    cached.save();
    if (step % shuffleEvery !== 0) continue;
    const shuffled = new Project(machine, request);
    compare('shuffled', reportsOf(shuffled, random.shuffled(shuffled.fileList.files)));
    for (const path of expected.keys()) {
      const [actual, reads] = [shuffled.dependenciesOf(path), fresh.dependenciesOf(path)];
      if (!isDeepStrictEqual(actual, reads))
        fault('the shuffled reads', path, firstDifference(actual, reads));
    }
  }
  for (const [path, text] of originals) if (texts.get(path) !== text) fs.write(path, text);
  return outcome;
}

/** Runs `work` with a recorder for which no edit outdates a type, to show that trials notice. */
export function keepingAllTypes<Result>(work: () => Result): Result {
  const { holds } = Recorder.prototype;
  Recorder.prototype.holds = () => true;
  try {
    return work();
  } finally {
    Recorder.prototype.holds = holds;
  }
}

/** Runs `work` with a recorder that loses every read of one kind, to show that trials notice. */
export function withoutReadsOf<Result>(kind: Part, work: () => Result): Result {
  const { readsOf } = Recorder.prototype;
  Recorder.prototype.readsOf = function (this: Recorder, traces) {
    return readsOf.call(this, traces).filter(({ part }) => part[0] !== kind);
  };
  try {
    return work();
  } finally {
    Recorder.prototype.readsOf = readsOf;
  }
}
