import type { Finding, Location } from '../diagnostics/finding';
import { checkingContext, type Sink } from '../inference/context';
import type { ProgramHost } from '../inference/host';
import { Program } from '../inference/program';
import { SourceFiles } from '../inference/source-files';
import { KnownLibraries } from '../libraries/registry';
import type { SourceFile } from '../semantic/model';
import type { Read } from '../semantic/reads';
import type { Span } from '../syntax/ast';
import { display } from '../types/display';
import { Presence } from '../types/model';
import { OutdatedTypes } from '../types/query-engine';
import { comparedWithTy, type Comparison } from './beyond-ty';
import { type Blamable, type Cause, causeOf } from './advice/causes';
import { coverageOf, type FileCoverage } from './advice/coverage';
import { withAdvice } from './advice/suggestions';
import { definitionsAt } from './navigation';
import { hasPlainTypes, isPlainCode, type Observed } from './plain-code';
import { semanticSyntaxFindings } from './scope-declarations';
import { checkScope } from './statements';
import { lookupMember } from '../inference/members';
import { moduleValue } from '../inference/places';
import { attributeSummary } from './attribute-summary';

export interface Hover extends Span {
  /** The inferred type, as `reveal_type` would show it. */
  readonly type: string;
}

export interface AttributeSummary {
  /** Equal, and not null, for two versions of a project only if the attribute is the same in both. */
  readonly text: string | null;
  readonly reads: readonly Read[];
}

export type OnReads = (reads: readonly Read[]) => void;

/** The tables keep what was inferred from a forgotten tree, and so that tree. Past either limit they are emptied. */
const MAX_FORGOTTEN_NODES = 400_000;
const MAX_FORGETTINGS = 64;

/** The type checker, as the rest of the product sees it. It does no I/O of its own. */
export class Checker {
  private readonly files: SourceFiles;
  /** By whether they know more of libraries than ty does. Each is made when it is first needed. */
  private readonly programs = new Map<boolean, Program>();
  /** The types in the file that was last asked about. */
  private observed: { readonly path: string; readonly spans: readonly Observed[] } | null = null;

  /** For each file whose present tree has been entered, the generation in which that first happened. */
  private readonly visited = new Map<string, number>();
  private forgotten = { nodes: 0, times: 0 };

  constructor(readonly host: ProgramHost) {
    this.files = new SourceFiles(host);
  }

  /**
   * Every finding of one file, syntax errors included, whatever the rules' severities. `onReads` is told what
   * they rest on. `comparisonFor` is asked only when they may differ from ty's.
   */
  checkFile(
    path: string,
    onReads: OnReads | null = null,
    comparisonFor = (_found: readonly Finding[]): Comparison => ({ comments: [], marksFindings: true }),
  ): Finding[] {
    // What only a file's own check asks about is inferred in that check's order, so no part of it may be left over.
    const { generation } = this.host.reads;
    if ((this.visited.get(path) ?? generation) !== generation) this.invalidate();
    return this.withFile(path, [], onReads, (file, db) => {
      const syntax = file.parsed.problems
        .filter(({ since }) => since === null || since > this.host.pythonVersion)
        .map(({ start, end, message }): Finding => ({ rule: 'invalid-syntax', start, end, message }));
      const found = this.visit(db, file, null);
      const compared = db.engine.reads.hasGoneBeyondTy()
        ? comparedWithTy(db, () => this.program(false), file, found, comparisonFor(found))
        : found;
      const all = withoutRepeats([...syntax, ...semanticSyntaxFindings(db, file), ...compared]);
      return withAdvice(db, file, all);
    });
  }

  /** The type of the innermost expression or declared name at an offset. */
  hover(path: string, offset: number): Hover | null {
    return this.withFile(path, null, null, (file, db) => {
      let best: Observed | null = null;
      for (const span of this.typesIn(db, file)) {
        if (
          span.start <= offset &&
          offset < span.end &&
          (!best || span.end - span.start <= best.end - best.start)
        )
          best = span;
      }
      return best && { start: best.start, end: best.end, type: display(db, best.type) };
    });
  }

  /** Whether ty can hardly disagree with us about the statements that reach into a range. */
  isPlainCode(path: string, range: Span): boolean {
    return this.withFile(path, false, null, (file, db) =>
      isPlainCode(db, file, this.typesIn(db, file), range),
    );
  }

  /** The same for one expression. */
  isPlainExpression(path: string, expression: Span): boolean {
    return this.withFile(path, false, null, (file, db) =>
      hasPlainTypes(db, this.typesIn(db, file), expression),
    );
  }

  /** The declaration that is to blame for one of a file's findings. */
  causeOf(path: string, finding: Blamable): Cause | null {
    return this.withFile(path, null, null, (file, db) => causeOf(db, this.enter(file), finding));
  }

  /** The expressions of a file whose type is unknown. It checks the file again. */
  coverageOf(path: string): FileCoverage {
    return this.withFile(path, { expressions: 0, unknown: [] }, null, (file, db) =>
      coverageOf(db, file, this.observe(db, file)),
    );
  }

  /** Where the name at an offset is defined. */
  definitionsAt(path: string, offset: number): Location[] {
    return this.withFile(path, [], null, (file, db) => definitionsAt(db, this.enter(file), offset));
  }

  /** Whether `from module import name` would find the name. */
  offers(module: string, name: string, importer: string | null): boolean {
    const { resolver } = this.host;
    const resolved = resolver.resolve(module, importer);
    if (resolved === null || resolver.resolve(`${module}.${name}`, importer)) return resolved !== null;
    const db = this.program(true);
    return lookupMember(db, moduleValue(db, resolved, null), name).presence !== Presence.Missing;
  }

  /** For an attribute that methods assign, given as the read of it. */
  attributeSummary({ path, part }: Read): AttributeSummary {
    let reads: readonly Read[] = [];
    const onReads: OnReads = (found) => (reads = found);
    const text = this.withFile(path, null, onReads, (file, db) => {
      const own = attributeSummary(db, file, part.slice(1));
      // Readers may also have seen the attribute as ty does.
      const plain =
        own !== null && db.engine.reads.hasGoneBeyondTy()
          ? attributeSummary(this.program(false), file, part.slice(1))
          : '';
      return own === null || plain === null ? null : `${own} ${plain}`;
    });
    return { text, reads };
  }

  /** Forgets all inferred types; indexes of files that parse to the same object are kept. */
  invalidate(): void {
    this.files.refresh();
    this.programs.clear();
    this.observed = null;
    this.visited.clear();
    this.forgotten = { nodes: 0, times: 0 };
  }

  /** Forgets these files and the types that rest on them, and keeps all others. The host must have a new tree for each. */
  forget(paths: readonly string[]): void {
    if (paths.length === 0) return;
    for (const path of paths) {
      this.forgotten.nodes += this.files.sizeOf(path);
      this.files.forget(path);
      this.visited.delete(path);
    }
    this.host.reads.forget(paths);
    this.observed = null;
    if (++this.forgotten.times > MAX_FORGETTINGS || this.forgotten.nodes > MAX_FORGOTTEN_NODES)
      this.invalidate();
  }

  /** Unless such a file is forgotten first, its next check starts without any types. */
  hasVisited(path: string): boolean {
    return this.visited.has(path);
  }

  private program(goesBeyondTy: boolean): Program {
    let db = this.programs.get(goesBeyondTy);
    if (!db) {
      db = new Program(this.host, this.files, new KnownLibraries(goesBeyondTy));
      this.programs.set(goesBeyondTy, db);
    }
    return db;
  }

  /** For work that looks into the file's functions. */
  private enter(file: SourceFile): SourceFile {
    if (!this.visited.has(file.path)) this.visited.set(file.path, this.host.reads.generation);
    return file;
  }

  private typesIn(db: Program, file: SourceFile): readonly Observed[] {
    const { path } = file;
    if (this.observed?.path !== path) this.observed = { path, spans: this.observe(db, file) };
    return this.observed.spans;
  }

  private observe(db: Program, file: SourceFile): Observed[] {
    const spans: Observed[] = [];
    this.visit(db, file, ({ start, end }, type) => spans.push({ start, end, type }));
    return spans;
  }

  private visit(db: Program, file: SourceFile, observe: Sink['observe']): Finding[] {
    this.enter(file);
    const sink: Sink = { findings: [], observe, isTrial: false };
    checkScope(checkingContext(db, file.index.moduleScope, sink), file.parsed.root.body);
    return sink.findings;
  }

  private withFile<Result>(
    path: string,
    unreadable: Result,
    onReads: OnReads | null,
    work: (file: SourceFile, db: Program) => Result,
  ): Result {
    const run = (): Result => {
      const file = this.files.get(path);
      return file ? work(file, this.program(this.host.analysisFor(path).usesLibraries)) : unreadable;
    };
    try {
      return this.host.reads.record(path, run, onReads);
    } catch (fault) {
      // A fault leaves queries half run; the next file must not see them.
      this.invalidate();
      if (fault instanceof OutdatedTypes) return this.withFile(path, unreadable, onReads, work);
      throw fault;
    }
  }
}

/** The members of a union often fail in the very same way. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const seen = new Set<string>();
  return findings.filter(
    ({ rule, start, end, message }) => seen.size < seen.add(`${start} ${end} ${rule} ${message}`).size,
  );
}
