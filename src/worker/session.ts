import type { Baseline } from '../../core/diagnostics/baseline';
import { diagnosticsOf } from '../../core/diagnostics/report';
import type { Draft } from '../../core/inspect/settings/draft';
import { countSeverities, type SeverityCounts } from '../../core/inspect/settings/rule-overview';
import type { Project } from '../../core/project/project';
import { trySetup } from '../../core/project/setup';
import type { WorkerEvent } from '../contract';
import { OPENING, type ProjectStatus } from '../contract/project';
import type { DraftState } from '../contract/rules';
import { absolutePath } from './access';
import { Check } from './check';
import { CodeEdits } from './code-edits';
import { baselineOf, describeFailure, describeProjects } from './describe-project';
import type { FatalFiles } from './fatal-files';
import { OpenProjects } from './open-projects';
import { Results } from './results';
import type { CheckingThreads } from './threads';

/** With more files than this to check again, the results stop counting as current at once. */
const QUICK_FILES = 10;
/** A project that cannot be opened cannot be watched, so it is tried again instead. */
const RETRY_MS = 1500;

/** Keeps a folder's projects checked, and the window informed. */
export class Session {
  readonly results: Results;
  readonly projects: OpenProjects;
  readonly edits = new CodeEdits();
  /** Why the project last failed to load, or null. */
  failure: unknown = null;
  #status = OPENING;
  #generation = 0;
  #check: Check | null = null;
  /** The watcher has said that anything may have changed, and that has not been looked into. */
  #isRefreshDue = false;
  #checking: Promise<void> = Promise.resolve();
  #savedCounts: SeverityCounts | null = null;
  #retry: NodeJS.Timeout | undefined;

  constructor(
    readonly folder: string,
    private readonly emit: (event: WorkerEvent) => void,
    private readonly threads: CheckingThreads,
    private readonly fatalFiles: FatalFiles,
  ) {
    this.results = new Results((update) => emit({ type: 'diagnostics', update }));
    this.projects = new OpenProjects(folder, {
      onChange: (changed) => this.#onChange(changed),
      onWatchProblem: (watchProblem) => this.#report({ watchProblem }),
      onCacheRead: (project, first) => this.#showCached(project, first),
    });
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
    return this.#generation;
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

  /** The same at the user's wish, which also tries the files that have killed a thread. */
  recheck(): void {
    this.fatalFiles.tryAgain(this.projects.all);
    this.refresh();
  }

  /** Stops checking and watching. */
  close(): void {
    this.#stopCheck();
    clearTimeout(this.#retry);
    this.projects.close();
  }

  #onChange(changed?: readonly string[]): void {
    // A cancelled check stays so until the user asks for another.
    if (this.#status.phase === 'cancelled') return;
    // Every watch starts by saying so, which is no reason to start the other threads again.
    if (changed === undefined && this.#check?.isShared) this.#isRefreshDue = true;
    else this.#catchUp(this.failure || this.#isRefreshDue ? undefined : changed);
  }

  #stopCheck(): void {
    this.#generation++;
    this.#check?.stop();
    this.#check = null;
  }

  #catchUp(changed?: readonly string[]): void {
    this.#stopCheck();
    this.#isRefreshDue = false;
    const { projects } = this;
    // Comparing the files of a whole checkout takes a while, and the results are behind meanwhile.
    if (changed && changed.length > QUICK_FILES) this.#report({ phase: 'checking', checkedFiles: 0 });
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
      this.#checking = this.#startCheck(projects.all, baseline, new Set(changed));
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
    this.#stopCheck();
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

  /** Finding out what has changed since the last time can take seconds, so the rows of that time come first. */
  #showCached(project: Project, first: Project): void {
    const reports = project.lastReports();
    if (reports.size === 0) return;
    const { baseline } = baselineOf(first.setup);
    if (this.#status.phase === 'current') this.#report({ phase: 'checking', checkedFiles: 0 });
    for (const [path, report] of reports) {
      const diagnostics = diagnosticsOf(path, report, project.setup.configuration.settingsFor(path));
      this.results.record(project, path, diagnostics, baseline);
    }
    this.results.flush();
  }

  #startCheck(
    projects: readonly Project[],
    baseline: Baseline | null,
    saved: ReadonlySet<string>,
  ): Promise<void> {
    const { results, threads, fatalFiles } = this;
    const check = new Check(projects, saved, {
      threads,
      fatalFiles,
      record: (project, path) => results.record(project, path, project.diagnostics(path), baseline),
      flush: () => results.flush(),
      onProgress: (filesLeft, threadCount) =>
        this.#report({ phase: 'checking', checkedFiles: this.#status.totalFiles - filesLeft, threadCount }),
    });
    this.#check = check;
    // A quick recheck ends before its first news, and so shows no flash of progress.
    if (this.#status.phase !== 'current' || check.staleCount > QUICK_FILES)
      this.#report({
        phase: 'checking',
        checkedFiles: this.#status.totalFiles - check.staleCount,
        threadCount: 1,
      });
    return check.run(() => {
      if (this.#isRefreshDue) return this.refresh();
      results.finish(projects, baseline);
      this.#report({ phase: 'current', checkedFiles: this.#status.totalFiles, threadCount: 1 });
      for (const project of projects) project.save();
    });
  }

  #report(change: Partial<ProjectStatus>): void {
    this.#status = { ...this.#status, ...change };
    this.emit({ type: 'status', status: this.#status });
  }
}
