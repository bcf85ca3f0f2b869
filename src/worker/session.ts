import type { Baseline } from '../../core/diagnostics/baseline';
import type { Draft } from '../../core/inspect/settings/draft';
import { countSeverities, type SeverityCounts } from '../../core/inspect/settings/rule-overview';
import type { Project } from '../../core/project/project';
import { trySetup } from '../../core/project/setup';
import type { WorkerEvent } from '../contract';
import { OPENING, type ProjectStatus } from '../contract/project';
import type { DraftState } from '../contract/rules';
import { absolutePath } from './access';
import { CodeEdits } from './code-edits';
import { describeFailure, describeProjects } from './describe-project';
import { OpenProjects } from './open-projects';
import { Results } from './results';
import { TURN_MS } from './turns';

/** The window gets news this often during a check. */
const NEWS_MS = 150;
/** With more files than this to check again, the results stop counting as current at once. */
const QUICK_FILES = 10;
/** A project that cannot be opened cannot be watched, so it is tried again instead. */
const RETRY_MS = 1500;
/** File systems round their time stamps. */
const STAMP_SLACK_MS = 2000;

/** Keeps a folder's projects checked, and the window informed. */
export class Session {
  readonly results: Results;
  readonly projects: OpenProjects;
  readonly edits = new CodeEdits();
  /** Why the project last failed to load, or null. */
  failure: unknown = null;
  #status = OPENING;
  /** A check goes on only while this is the number it started with. */
  #run = 0;
  #checking: Promise<void> = Promise.resolve();
  #lastFinishedCheck = Infinity;
  #savedCounts: SeverityCounts | null = null;
  #retry: NodeJS.Timeout | undefined;

  constructor(
    readonly folder: string,
    private readonly emit: (event: WorkerEvent) => void,
  ) {
    this.results = new Results((update) => emit({ type: 'diagnostics', update }));
    this.projects = new OpenProjects(
      folder,
      // A cancelled check stays so until the user asks for another.
      (changed) => this.#status.phase === 'cancelled' || this.#catchUp(this.failure ? undefined : changed),
      (watchProblem) => this.#report({ watchProblem }),
    );
    this.refresh();
  }

  /** The one whose settings are edited, as it last loaded. Throws the reason when it never has. */
  get project(): Project {
    const project = this.projects.all.at(0);
    if (project === undefined) throw new Error(this.#status.problem ?? 'The project is not open.');
    return project;
  }

  /** Goes up whenever the results may change. */
  get generation(): number {
    return this.#run;
  }

  get status(): ProjectStatus {
    return this.#status;
  }

  /** The path is absolute, or as it is shown. */
  projectOf(path: string): Project {
    return this.projects.owner(absolutePath(this.project, path)) ?? this.project;
  }

  /** Catches up with the disk and starts a check. Call it after writing a file. */
  refresh(): void {
    this.#catchUp();
  }

  #catchUp(changed?: readonly string[]): void {
    const run = ++this.#run;
    const { projects } = this;
    clearTimeout(this.#retry);
    try {
      projects.load(changed);
      const { baseline, status } = describeProjects(projects);
      this.failure = null;
      this.#status = {
        ...this.#status,
        ...status,
        scope: projects.scope,
        previewing: projects.draft?.isDirty ?? false,
      };
      this.#checking = this.#check(projects.all, baseline, run);
    } catch (error) {
      const problem = describeFailure(error, this.folder);
      this.failure = error;
      if (problem !== this.#status.problem) this.#report({ phase: 'failed', problem });
      this.#retry = setTimeout(() => this.refresh(), RETRY_MS);
    }
  }

  /** Acts on the draft, and lets the results follow it. */
  edit(act: (draft: Draft) => void): void {
    const { draft } = this.projects;
    if (draft === null) throw new Error(this.#status.problem ?? 'The project is not open.');
    if (!draft.isDirty) this.#savedCounts = this.#status.phase === 'current' ? this.#counts() : null;
    try {
      act(draft);
    } catch (error) {
      throw new Error(describeFailure(error, this.folder), { cause: error });
    } finally {
      this.refresh();
    }
  }

  /** What the draft does to the numbers. Null during a check. */
  effect(): DraftState['effect'] {
    const { draft, all } = this.projects;
    if (draft === null || this.#status.phase !== 'current' || this.#isBehind()) return null;
    // Under other severities the findings are the same, so the saved numbers can follow edits of the code too.
    const isSeverityOnly = draft.unsavedChanges.every(
      (change) => 'key' in change && change.key.includes('rules'),
    );
    const { machine, request } = all[0].setup;
    const saved = isSeverityOnly && all.length === 1 ? trySetup(machine, { ...request, drafts: {} }) : null;
    const isSameEdition = saved?.ty.edition.version === all[0].setup.ty.edition.version;
    const before = saved && isSameEdition ? countSeverities(all[0], saved.configuration) : this.#savedCounts;
    return before && { before, after: this.#counts() };
  }

  cancel(): void {
    if (this.#status.phase !== 'checking') return;
    this.#run++;
    this.results.flush();
    this.#report({ phase: 'cancelled' });
  }

  /** Resolves when no check is running. */
  async idle(): Promise<void> {
    for (let awaited = null; awaited !== this.#checking;) await (awaited = this.#checking);
  }

  #isBehind(): boolean {
    return this.projects.all.some(
      (project) => !project.fileList.files.every((path) => project.isCurrent(path)),
    );
  }

  #counts(): SeverityCounts {
    const each = this.projects.all.map((project) => countSeverities(project, project.setup.configuration));
    const total = (severity: keyof SeverityCounts): number =>
      each.reduce((sum, counts) => sum + counts[severity], 0);
    return { error: total('error'), warning: total('warning'), info: total('info') };
  }

  /** What was just saved comes first: that is what the user is waiting for. */
  #inOrderOfInterest({ fileList, setup }: Project): readonly string[] {
    if (this.#lastFinishedCheck === Infinity) return fileList.files;
    const since = this.#lastFinishedCheck - STAMP_SLACK_MS;
    const saved = fileList.files.filter((path) => (setup.machine.fs.stamp(path)?.changedAt ?? 0) > since);
    return [...new Set([...saved, ...fileList.files])];
  }

  async #check(projects: readonly Project[], baseline: Baseline | null, run: number): Promise<void> {
    const started = Date.now();
    const files = projects.flatMap((project) =>
      this.#inOrderOfInterest(project).map((path) => ({ project, path })),
    );
    // A quick recheck ends before its first news, and so shows no flash of progress.
    const isQuick = files.filter(({ project, path }) => !project.isCurrent(path)).length <= QUICK_FILES;
    if (this.#status.phase !== 'current' || !isQuick) this.#report({ phase: 'checking', checkedFiles: 0 });
    let [lastTurn, lastNews] = [started, started];

    for (const [checkedFiles, { project, path }] of files.entries()) {
      if (Date.now() - lastNews > NEWS_MS) {
        this.results.flush();
        this.#report({ phase: 'checking', checkedFiles });
        lastNews = Date.now();
      }
      if (Date.now() - lastTurn > TURN_MS) {
        await new Promise(setImmediate);
        if (run !== this.#run) return;
        lastTurn = Date.now();
      }
      this.results.record(project, path, project.diagnostics(path), baseline);
    }

    this.results.finish(projects, baseline);
    this.#report({ phase: 'current', checkedFiles: files.length });
    this.#lastFinishedCheck = started;
    for (const project of projects) project.save();
  }

  #report(change: Partial<ProjectStatus>): void {
    this.#status = { ...this.#status, ...change };
    this.emit({ type: 'status', status: this.#status });
  }
}
