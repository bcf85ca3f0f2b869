import { SetupError } from '../../core/config/origin';
import { thisMachine } from '../../core/files/node-file-system';
import { isInside } from '../../core/files/paths';
import { Draft } from '../../core/inspect/settings/draft';
import { findMembers, type Member, plainMembers } from '../../core/project/members';
import { Project } from '../../core/project/project';
import { loadSetup, type ProjectRequest, type ProjectSetup } from '../../core/project/setup';
import { type OnChange, type ProjectWatcher, watchProject } from '../../core/project/watch';
import type { Scope } from '../contract/project';
import { readScriptHeader } from '../../core/config/script-header';

interface Opened {
  readonly project: Project;
  readonly watcher: ProjectWatcher;
}

interface Listener {
  readonly onChange: OnChange;
  readonly onWatchProblem: (problem: string) => void;
  /** A project is being opened, and has not yet compared its cache with the disk. It may itself be the first. */
  readonly onCacheRead: (project: Project, first: Project) => void;
}

/** The projects that a window shows of its folder, and the draft of the first one's settings. */
export class OpenProjects {
  scope: Scope = { kind: 'folder' };
  /** Why some nested projects could not be opened. */
  refusals: readonly string[] = [];
  #request: ProjectRequest;
  #draft: Draft | null = null;
  #opened = new Map<string, Opened>();
  #plainMembers: readonly Member[] = [];

  constructor(
    private readonly folder: string,
    private readonly listener: Listener,
  ) {
    this.#request = { folder };
  }

  /** As they last loaded. The first is the one whose settings are edited. */
  get all(): Project[] {
    return [...this.#opened.values()].map(({ project }) => project);
  }

  /** Null until the settings could be read. */
  get draft(): Draft | null {
    return this.#draft;
  }

  /** The project that checks a file, or else the innermost one around it. */
  owner(path: string): Project | undefined {
    const { all } = this;
    if (all.length < 2) return all[0];
    const isAround = ({ setup }: Project): boolean =>
      !setup.request.script && isInside(setup.machine.fs.paths, setup.root, path);
    return (
      all.find(({ fileList }) => fileList.files.includes(path)) ??
      all.findLast(isAround) ??
      all.find((project) => project.isReadable(path)) ??
      all[0]
    );
  }

  /** The folder's own project comes first. */
  members(): Member[] {
    return findMembers(loadSetup(thisMachine(), { folder: this.folder }));
  }

  /** A draft goes along as long as the file that it edits stays in force. */
  choose(scope: Scope): void {
    const request =
      scope.kind === 'member'
        ? this.members().find(({ path }) => path === scope.path)?.request
        : { folder: this.folder };
    if (request === undefined) throw new Error('That is no longer a project or a script of this folder.');
    const next = new Draft(thisMachine(), request);
    if (this.#draft?.isDirty) {
      const [from, to] = [this.#draft.editor.target, next.editor.target];
      if (from.file !== to.file || from.root !== to.root)
        throw new Error('Save or discard your changes to the configuration first.');
      next.apply(this.#draft.unsavedChanges);
    }
    this.scope = scope;
    this.#request = request;
    this.#draft = next;
    this.close();
  }

  /** Catches up with the disk and the draft. Throws when the first project cannot be loaded. */
  load(changed?: readonly string[]): void {
    const machine = thisMachine();
    if (machine.fs.kindOf(this.folder) !== 'directory')
      throw new Error(`The folder ${this.folder} no longer exists.`);
    const draft = (this.#draft ??= new Draft(machine, this.#request));
    draft.catchUp();
    const request = draft.isDirty ? draft.editor.requestFor(draft.current) : this.#request;
    const before = this.#plainMembers;
    const { members, setup } = this.#membersFor(request, changed);
    const opened = new Map<string, Opened>();
    const refusals: string[] = [];
    for (const member of members) {
      try {
        const first = opened.get(members[0].path)?.project;
        opened.set(member.path, this.#open(member, members === before ? changed : undefined, first, setup));
      } catch (error) {
        if (opened.size === 0 || !(error instanceof SetupError)) throw error;
        refusals.push(error.message);
      }
    }
    for (const [path, { watcher }] of this.#opened) if (!opened.has(path)) watcher.close();
    this.#opened = opened;
    this.refusals = refusals;
  }

  /** Finding the scripts reads every file, so a save that makes no difference to them keeps the last answer. */
  #membersFor(
    request: ProjectRequest,
    changed?: readonly string[],
  ): { members: readonly Member[]; setup?: ProjectSetup } {
    const machine = thisMachine();
    if (this.scope.kind === 'all') return { members: findMembers(loadSetup(machine, request)) };
    const project = this.all.at(0);
    const isPlainModule = (path: string): boolean =>
      project !== undefined &&
      project.fileList.files.includes(path) &&
      readScriptHeader(machine.fs, path) === null;
    if (changed?.every(isPlainModule) && this.#plainMembers.length > 0)
      return { members: this.#plainMembers };
    const setup = loadSetup(machine, request);
    this.#plainMembers = plainMembers(setup);
    return { members: this.#plainMembers, setup };
  }

  close(): void {
    this.#plainMembers = [];
    for (const { watcher } of this.#opened.values()) watcher.close();
    this.#opened = new Map();
  }

  #open(
    { path, request }: Member,
    changed?: readonly string[],
    first?: Project,
    setup?: ProjectSetup,
  ): Opened {
    const known = this.#opened.get(path);
    known?.project.refresh(request, changed);
    known?.watcher.update();
    if (known) return known;
    const { onChange, onWatchProblem, onCacheRead } = this.listener;
    const project = new Project(thisMachine(), request, {
      setup,
      useCache: true,
      onCacheRead: (opening) => onCacheRead(opening, first ?? opening),
    });
    return { project, watcher: watchProject(project, onChange, onWatchProblem) };
  }
}
