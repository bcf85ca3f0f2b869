import type { Baseline } from '../../core/diagnostics/baseline';
import { thisMachine } from '../../core/files/node-file-system';
import { Project } from '../../core/project/project';
import { type ProjectWatcher, watchProject } from '../../core/project/watch';
import type { WorkerEvent } from '../contract';
import { OPENING, type ProjectStatus } from '../contract/project';
import { describeFailure, describeProject } from './describe-project';
import { Results } from './results';
import { Suppressions } from './suppressions';

/** Requests get a turn this often during a check, and the window gets news this often. */
const TURN_MS = 15;
const NEWS_MS = 150;
/** A project that cannot be opened cannot be watched, so it is tried again instead. */
const RETRY_MS = 1500;
/** File systems round their time stamps. */
const STAMP_SLACK_MS = 2000;

/** Keeps one project checked, and the window informed. */
export class Session {
  readonly results: Results;
  readonly suppressions = new Suppressions();
  #project: Project | null = null;
  #watcher: ProjectWatcher | null = null;
  #status = OPENING;
  #drafts: Readonly<Record<string, string>> = {};
  /** A check goes on only while this is the number it started with. */
  #run = 0;
  #checking: Promise<void> = Promise.resolve();
  #lastFinishedCheck = Infinity;
  #retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly folder: string,
    private readonly emit: (event: WorkerEvent) => void,
  ) {
    this.results = new Results((update) => emit({ type: 'diagnostics', update }));
    this.refresh();
  }

  /** As it last loaded. Throws the reason when it never has. */
  get project(): Project {
    if (this.#project === null) throw new Error(this.#status.problem ?? 'The project is not open.');
    return this.#project;
  }

  get status(): ProjectStatus {
    return this.#status;
  }

  /** Catches up with the disk and starts a check. Call it after writing a file. */
  refresh(): void {
    const run = ++this.#run;
    clearTimeout(this.#retry);
    try {
      const project = this.#load();
      const { baseline, status } = describeProject(project);
      this.#status = { ...this.#status, ...status, previewing: Object.keys(this.#drafts).length > 0 };
      this.#checking = this.#check(project, baseline, run);
    } catch (error) {
      const problem = describeFailure(error, this.folder);
      if (problem !== this.#status.problem) this.#report({ phase: 'failed', problem });
      this.#retry = setTimeout(() => this.refresh(), RETRY_MS);
    }
  }

  /** Checks as if these configuration files, by absolute path, held these texts. `{}` ends that. */
  preview(drafts: Readonly<Record<string, string>>): void {
    this.#drafts = drafts;
    this.refresh();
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

  #load(): Project {
    const machine = thisMachine();
    if (machine.fs.kindOf(this.folder) !== 'directory') {
      this.#watcher?.close();
      this.#watcher = null;
      throw new Error(`The folder ${this.folder} no longer exists.`);
    }
    const request = { folder: this.folder, drafts: this.#drafts };
    this.#project?.refresh(request);
    this.#project ??= new Project(machine, request, { useCache: true });
    this.#watcher?.update();
    this.#watcher ??= watchProject(
      this.#project,
      // A cancelled check stays so until the user asks for another.
      () => this.#status.phase === 'cancelled' || this.refresh(),
      (watchProblem) => this.#report({ watchProblem }),
    );
    return this.#project;
  }

  /** What was just saved comes first: that is what the user is waiting for. */
  #inOrderOfInterest({ fileList, setup }: Project): readonly string[] {
    if (this.#lastFinishedCheck === Infinity) return fileList.files;
    const since = this.#lastFinishedCheck - STAMP_SLACK_MS;
    const saved = fileList.files.filter((path) => (setup.machine.fs.stamp(path)?.changedAt ?? 0) > since);
    return [...new Set([...saved, ...fileList.files])];
  }

  async #check(project: Project, baseline: Baseline | null, run: number): Promise<void> {
    const started = Date.now();
    const files = this.#inOrderOfInterest(project);
    // A quick recheck ends before its first news, and so shows no flash of progress.
    if (this.#status.phase !== 'current') this.#report({ phase: 'checking', checkedFiles: 0 });
    let [lastTurn, lastNews] = [started, started];

    for (const [checkedFiles, path] of files.entries()) {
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

    this.results.finish(project, baseline);
    this.#report({ phase: 'current', checkedFiles: files.length });
    this.#lastFinishedCheck = started;
    project.save();
  }

  #report(change: Partial<ProjectStatus>): void {
    this.#status = { ...this.#status, ...change };
    this.emit({ type: 'status', status: this.#status });
  }
}
