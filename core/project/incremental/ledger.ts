/** The reports, and the state of all that they were computed from: files, their imports, and answers about the project. */
import type { RuleName } from '../../diagnostics/registry';
import type { FileReport } from '../../diagnostics/report';
import type { ResolvedModule } from '../../modules/resolved-module';
import { bundledName } from '../../modules/standard-library';
import type { ProjectSetup } from '../setup';
import { hashOf, Source } from '../source';
import { Dependencies } from './dependencies';
import { answerTo, type Question } from './questions';

/** The importer of the stubs that the checker asks for on its own, such as `builtins`, and the path of its questions. */
export const NO_FILE = '';

const MISSING = '';
const NAMESPACE = '*';
/** Stands for what was seen in two states. It equals neither, so the next `catchUp` finds a change. */
const UNCERTAIN = '?';

export interface LedgerEntry {
  hash: string;
  stamp: string | null;
  /** The file's module name and `[analysis]` settings. */
  context: string;
  /** What each name that the checker asked for resolved to. */
  readonly imports: Map<string, string>;
  report: FileReport | null;
}

/** What one thread's ledger has learnt, for another's. */
export interface LedgerNews {
  readonly entries: readonly (readonly [path: string, entry: LedgerEntry])[];
  readonly answerHashes: readonly (readonly [Question, string])[];
}

/** How the disk and the settings differ from the ledger. */
export interface Differences {
  /** Files whose content changed, as they are now. */
  readonly edited: readonly Source[];
  /** Files whose name, settings or imports mean something else now. */
  readonly rewired: readonly string[];
  /** Questions that have another answer now. */
  readonly questions: readonly Question[];
}

export function isUnchanged({ edited, rewired, questions }: Differences): boolean {
  return edited.length + rewired.length + questions.length === 0;
}

/** Every file is still there, and means by its names what it did. */
export function isOnlyEdited({ edited, rewired, questions }: Differences): boolean {
  return rewired.length + questions.length === 0 && edited.every(({ fault }) => fault === null);
}

function targetOf(module: ResolvedModule | null): string {
  return module === null ? MISSING : (module.path ?? NAMESPACE);
}

function contextOf({ resolver, configuration }: ProjectSetup, path: string): string {
  if (path === NO_FILE || bundledName(path) !== null) return '';
  const module = resolver.moduleOf(path);
  const parent = resolver.absoluteName(path, 1, null);
  return `${module?.name} ${parent} ${module?.origin} ${configuration.settingsFor(path).analysisKey}`;
}

export function isOnDisk(path: string): boolean {
  return path !== NO_FILE && bundledName(path) === null;
}

export function noteImport(entry: LedgerEntry, name: string, module: ResolvedModule | null): void {
  const target = targetOf(module);
  entry.imports.set(name, (entry.imports.get(name) ?? target) === target ? target : UNCERTAIN);
}

export function markUncertain(entry: LedgerEntry): void {
  entry.hash = UNCERTAIN;
  entry.stamp = null;
}

function mergeInto<Key>(known: Map<Key, string>, news: Iterable<readonly [Key, string]>): void {
  for (const [key, value] of news) known.set(key, (known.get(key) ?? value) === value ? value : UNCERTAIN);
}

export class Ledger {
  private loaded: Dependencies | null = null;
  /** The answers since the last `catchUp`. */
  private readonly answers = new Map<Question, unknown>();

  constructor(
    readonly entries = new Map<string, LedgerEntry>(),
    /** The hash of the answer to each question that a check has asked. */
    readonly answerHashes = new Map<Question, string>(),
    private readonly loadDependencies = (): Dependencies => new Dependencies(),
  ) {}

  /** Loaded on demand, since a run in which nothing has changed does not need them. */
  get dependencies(): Dependencies {
    return (this.loaded ??= this.loadDependencies());
  }

  /** Null when the file has no report, or one that left out a rule which is now wanted. */
  reportOf(path: string, isWanted: (rule: RuleName) => boolean): FileReport | null {
    const report = this.entries.get(path)?.report ?? null;
    return report?.skipped?.some(isWanted) ? null : report;
  }

  /** A function that gives what has been added since its last call. Only for a ledger that never catches up. */
  followNews(): () => LedgerNews {
    const told = new Map<LedgerEntry, number>();
    let answersTold = 0;
    return () => {
      const entries = [...this.entries].filter(([, entry]) => {
        // Imports are only added, and a hash only becomes uncertain.
        const state = entry.hash === UNCERTAIN ? -1 - entry.imports.size : entry.imports.size;
        const isNews = told.get(entry) !== state;
        if (isNews) told.set(entry, state);
        return isNews;
      });
      const answerHashes = [...this.answerHashes].slice(answersTold);
      answersTold = this.answerHashes.size;
      return { entries, answerHashes };
    };
  }

  merge({ entries, answerHashes }: LedgerNews): void {
    for (const [path, entry] of entries) {
      const known = this.entries.get(path);
      if (known === undefined) this.entries.set(path, entry);
      else {
        if (known.hash !== entry.hash) markUncertain(known);
        if (known.context !== entry.context) known.context = UNCERTAIN;
        mergeInto(known.imports, entry.imports);
      }
    }
    mergeInto(this.answerHashes, answerHashes);
  }

  ask(setup: ProjectSetup, question: Question): unknown {
    if (!this.answers.has(question)) {
      const answer = answerTo(setup, question);
      this.answers.set(question, answer);
      mergeInto(this.answerHashes, [[question, hashOf(JSON.stringify(answer ?? null))]]);
    }
    return this.answers.get(question);
  }

  /** Notes that the checker used a file. `read` is called only for one that is on disk. */
  add(setup: ProjectSetup, path: string, read: (path: string) => Source): LedgerEntry {
    const { hash, stamp } = isOnDisk(path) ? read(path) : { hash: '', stamp: null };
    const entry = { hash, stamp, context: contextOf(setup, path), imports: new Map(), report: null };
    this.entries.set(path, entry);
    return entry;
  }

  /** Finds the differences, and takes the present as the new reference. Reports are left as they are. */
  catchUp(setup: ProjectSetup): Differences {
    return { edited: this.catchUpWithContents(setup), ...this.catchUpWithMeanings(setup) };
  }

  /** The first half of `catchUp`, and much the quicker. */
  catchUpWithContents({ machine: { fs } }: ProjectSetup): Source[] {
    const edited: Source[] = [];
    for (const [path, entry] of this.entries) {
      if (!isOnDisk(path) || (entry.stamp !== null && entry.stamp === fs.stamp(path)?.id)) continue;
      const source = Source.read(fs, path);
      if (source.hash !== entry.hash) edited.push(source);
      entry.hash = source.hash;
      entry.stamp = source.stamp;
    }
    return edited;
  }

  /** The second half. */
  catchUpWithMeanings(setup: ProjectSetup): Omit<Differences, 'edited'> {
    const rewired = new Set<string>();
    for (const [path, entry] of this.entries) {
      const context = contextOf(setup, path);
      if (context !== entry.context) rewired.add(path);
      entry.context = context;
      for (const [name, before] of entry.imports) {
        const target = targetOf(setup.resolver.resolve(name, path === NO_FILE ? null : path));
        if (target === before) continue;
        entry.imports.set(name, target);
        rewired.add(path);
      }
    }
    this.answers.clear();
    const questions = [...this.answerHashes].flatMap(([question, before]) => {
      this.answerHashes.delete(question);
      this.ask(setup, question);
      return this.answerHashes.get(question) === before ? [] : [question];
    });
    return { rewired: [...rewired], questions };
  }
}
