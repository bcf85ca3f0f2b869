/** A check in the worker: once, or on every change. */
import { SetupError } from '../../../core/config/origin';
import type { Diagnostic } from '../../../core/diagnostics/diagnostic';
import { diagnosticsOf } from '../../../core/diagnostics/report';
import type { Machine } from '../../../core/files/file-system';
import { panicReport } from '../../../core/project/check-file';
import { findMembers, plainMembers } from '../../../core/project/members';
import { checkOnThreads, type StartThread, threadCountFor } from '../../../core/project/pool/pool';
import { SharedTrees } from '../../../core/project/pool/shared-trees';
import { Project } from '../../../core/project/project';
import {
  loadSetup,
  type ProjectRequest,
  type ProjectSetup,
  requireUsableEnvironment,
} from '../../../core/project/setup';
import { type ProjectWatcher, watchProject } from '../../../core/project/watch';
import type { CheckJob } from '../jobs';
import { reportFailure, type Terminal } from '../terminal';
import { type CheckedProject, type Outcome, present } from './present';
import { addIgnoreComments, applyFixes } from './rewrite';

/** `path` is the file that this thread is about to check, or null while others do the checking. */
export type OnProgress = (path: string | null, done: number, total: number) => void;

class CheckRun {
  /** The open projects by folder or script. Only a watch keeps them, since each holds much memory. */
  readonly projects = new Map<string, Project>();
  private checkedFiles = 0;

  constructor(
    private readonly machine: Machine,
    private readonly job: CheckJob,
    private readonly terminal: Terminal,
    private readonly startThread: StartThread | null,
    private readonly onProgress: OnProgress,
  ) {}

  outcome(): Outcome {
    const { job } = this;
    const setup = loadSetup(this.machine, job.request);
    const members = (job.allProjects ? findMembers : plainMembers)(setup);
    for (const path of this.projects.keys())
      if (!members.some((member) => member.path === path)) this.projects.delete(path);
    const refusals: string[] = [];
    this.checkedFiles = 0;
    const projects = members.flatMap(({ path, request }) => {
      try {
        return [this.check(this.open(path, request, setup))];
      } catch (error) {
        if (members.length === 1 || !(error instanceof SetupError)) throw error;
        refusals.push(error.message);
        return [];
      }
    });
    return { projects, checkedFiles: this.checkedFiles, refusals };
  }

  private open(path: string, request: ProjectRequest, setup: ProjectSetup): Project {
    const known = this.projects.get(path);
    known?.refresh(request);
    const project =
      known ??
      new Project(this.machine, request, {
        setup,
        useCache: this.job.useCache,
        skipsRulesThatAreOff: true,
        comparesLazily: !this.job.fix && !this.job.addIgnore,
      });
    if (!known && this.job.trees) project.sources.shared = new SharedTrees(this.job.trees);
    if (this.job.watch) this.projects.set(path, project);
    requireUsableEnvironment(project.setup);
    return project;
  }

  private check(project: Project): CheckedProject {
    this.shareAmongThreads(project);
    let diagnostics = this.diagnostics(project);
    if (this.job.fix || this.job.addIgnore) {
      const rewritten = (this.job.fix ? applyFixes : addIgnoreComments)(project, diagnostics, () => {
        project.refresh();
        return this.diagnostics(project);
      });
      for (const line of rewritten.summary) this.terminal.note(line);
      diagnostics = rewritten.diagnostics;
    }
    project.save();
    return { setup: project.setup, fileList: project.fileList, diagnostics };
  }

  private shareAmongThreads(project: Project): void {
    const files = project.fileList.files.filter(
      (path) => !project.isCurrent(path) && !(path in this.job.abandoned),
    );
    const count = threadCountFor(files.length, this.job.workers);
    if (count < 2 || this.startThread === null) return;
    checkOnThreads(project, files, count, this.startThread, (done) => {
      this.checkedFiles++;
      this.onProgress(null, done, files.length);
    });
  }

  private diagnostics(project: Project): Diagnostic[] {
    const { files } = project.fileList;
    return files.flatMap((path, done) => {
      const cause = this.job.abandoned[path];
      if (cause !== undefined)
        return diagnosticsOf(path, panicReport(cause), project.setup.configuration.settings);
      if (!project.isCurrent(path)) {
        this.checkedFiles++;
        this.onProgress(path, done, files.length);
      }
      return project.diagnostics(path);
    });
  }
}

function watch(run: CheckRun, job: CheckJob, terminal: Terminal): void {
  const watchers = new Map<Project | string, ProjectWatcher>();
  let shown: string | null = null;
  const check = (): void => {
    const held: [keyof Terminal, string][] = [];
    const holding: Terminal = {
      out: (text) => held.push(['out', text]),
      note: (text) => held.push(['note', text]),
    };
    try {
      present(run.outcome(), job, holding);
    } catch (error) {
      reportFailure(holding, error);
    }
    // Many changes make no difference, and printing the same again would only scroll the terminal.
    if (shown !== held.join()) {
      if (shown !== null) terminal.out(job.showsProgress ? '\x1b[2J\x1b[H' : '\n');
      for (const [stream, text] of held) terminal[stream](text);
      terminal.note('Watching for changes.');
    }
    shown = held.join();
    const watched: (Project | string)[] =
      run.projects.size > 0 ? [...run.projects.values()] : [job.request.folder];
    for (const [project, watcher] of watchers) {
      if (watched.includes(project)) watcher.update();
      else if (watchers.delete(project)) watcher.close();
    }
    for (const project of watched)
      if (!watchers.has(project))
        watchers.set(
          project,
          watchProject(project, check, (problem) => terminal.note(`warning: ${problem}`)),
        );
  };
  check();
}

/** What one check finds, before any of it is shown. Throws `SetupError`. */
export function checkOnce(
  machine: Machine,
  job: CheckJob,
  terminal: Terminal,
  startThread: StartThread | null,
  onProgress: OnProgress,
): Outcome {
  return new CheckRun(machine, job, terminal, startThread, onProgress).outcome();
}

/** Returns the exit code, or null when it goes on watching. Throws `SetupError`. */
export function runCheck(
  machine: Machine,
  job: CheckJob,
  terminal: Terminal,
  startThread: StartThread | null,
  onProgress: OnProgress,
): number | null {
  const run = new CheckRun(machine, job, terminal, startThread, onProgress);
  if (!job.watch) return present(run.outcome(), job, terminal);
  watch(run, job, terminal);
  return null;
}
