/** One pass over a window's files, in the order in which the user wants to see them. */
import { Pool } from '../../core/project/pool/pool';
import type { Project } from '../../core/project/project';
import type { FatalFiles } from './fatal-files';
import type { CheckingThreads } from './threads';
import { TURN_MS } from './turns';

/** The window gets news this often during a check. */
const NEWS_MS = 150;
/** So many of the files that were edited last go first. The rest keep their order, since neighbours import much the same. */
const RECENT_FILES = 10;

export interface CheckHost {
  readonly threads: CheckingThreads;
  readonly fatalFiles: FatalFiles;
  /** The file's report is current, and its rows are to be brought up to date. */
  record(project: Project, path: string): void;
  /** Sends the rows that have changed. */
  flush(): void;
  onProgress(filesLeft: number, threadCount: number): void;
}

interface Work {
  readonly project: Project;
  /** The files that need checking. */
  readonly stale: readonly string[];
  /** The last edited of those. The smallest comes first, since a large one can take a new checker seconds. */
  readonly recent: readonly string[];
  readonly lastEditAt: number;
}

type Step =
  { readonly project: Project; readonly path: string; readonly wasCurrent?: true } | 'flush' | 'wait';

function workIn(project: Project): Work {
  const { fs } = project.setup.machine;
  const stale = project.fileList.files.filter((path) => !project.isCurrent(path));
  const edits = stale
    .map((path) => ({ path, ...(fs.stamp(path) ?? { changedAt: 0, size: 0 }) }))
    .sort((a, b) => b.changedAt - a.changedAt);
  const recent = edits.slice(0, RECENT_FILES).sort((a, b) => a.size - b.size);
  return { project, stale, recent: recent.map(({ path }) => path), lastEditAt: edits.at(0)?.changedAt ?? 0 };
}

export class Check {
  /** How many files have to be checked, and not only filtered again. */
  readonly staleCount: number;
  readonly #work: readonly Work[];
  #pool: Pool | null = null;
  #threadCount = 1;
  #filesLeft: number;
  #isStopped = false;

  /** `saved` are the files whose change has caused it. */
  constructor(
    projects: readonly Project[],
    private readonly saved: ReadonlySet<string>,
    private readonly host: CheckHost,
  ) {
    for (const project of projects) host.fatalFiles.leaveOutOf(project);
    this.#work = projects.map(workIn).sort((a, b) => b.lastEditAt - a.lastEditAt);
    this.staleCount = this.#work.reduce((sum, { stale }) => sum + stale.length, 0);
    this.#filesLeft = this.staleCount;
  }

  /** Whether other threads are at work on it. */
  get isShared(): boolean {
    return this.#pool?.isOver === false;
  }

  /** `onEnd` is called unless the check is stopped. A short one ends before this returns. */
  async run(onEnd: () => void): Promise<void> {
    const { host } = this;
    let [lastTurn, lastNews] = [Date.now(), Date.now()];
    for (const step of this.#steps()) {
      if (Date.now() - lastNews > NEWS_MS) {
        host.flush();
        host.onProgress(this.#filesLeft, this.#threadCount);
        lastNews = Date.now();
      }
      if (step === 'flush') host.flush();
      if (step === 'wait' || Date.now() - lastTurn > TURN_MS) {
        await new Promise((resume) => (step === 'wait' ? setTimeout(resume, TURN_MS) : setImmediate(resume)));
        if (this.#isStopped) return;
        lastTurn = Date.now();
      }
      if (typeof step === 'string') continue;
      host.fatalFiles.check(step.project, step.path);
      host.record(step.project, step.path);
      if (!step.wasCurrent) this.#filesLeft--;
    }
    for (const { project } of this.#work) host.threads.hasChecked(project);
    onEnd();
  }

  /** Call it before a project is refreshed: other threads know it only as it was. */
  stop(): void {
    this.#isStopped = true;
    this.#pool?.stop();
  }

  *#steps(): Generator<Step> {
    for (const { project, stale } of this.#work)
      for (const path of stale) if (this.saved.has(path)) yield { project, path };
    yield 'flush';
    for (const { project, stale } of this.#work) {
      const isStale = new Set(stale);
      for (const path of project.fileList.files)
        if (!isStale.has(path)) yield { project, path, wasCurrent: true };
    }
    for (const work of this.#work) yield* this.#stepsThrough(work);
  }

  /** The recent files are left to the checker that stays, which then knows the types that the next save will need. */
  *#stepsThrough({ project, stale, recent }: Work): Generator<Step> {
    const first = recent.filter((path) => !this.saved.has(path));
    const rest = new Set(stale.filter((path) => !this.saved.has(path) && !first.includes(path)));
    const { threads, fatalFiles } = this.host;
    this.#threadCount = threads.countFor(project, rest.size);
    const pool =
      this.#threadCount > 1 ? new Pool(project, [...rest], this.#threadCount, threads.start) : null;
    this.#pool = pool;
    if (pool) this.host.onProgress(this.#filesLeft, this.#threadCount);
    function* arrivals(): Generator<Step> {
      const arrived = pool?.collect() ?? [];
      for (const [path, cause] of pool?.fatalFiles ?? []) fatalFiles.add(project, path, cause);
      for (const path of arrived) if (rest.delete(path)) yield { project, path };
    }

    for (const path of first) {
      yield { project, path };
      yield* arrivals();
      yield 'flush';
    }
    while (pool?.isOver === false) {
      yield 'wait';
      yield* arrivals();
    }
    this.#threadCount = 1;
    for (const path of rest) yield { project, path };
  }
}
