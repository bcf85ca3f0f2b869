/**
 * Records what a computation reads, so that its result can stand until one of those things changes.
 *
 * Whatever is memoised keeps a `Trace` of its reads, and notes that trace again at each later use. So a
 * file's check ends with the same reads whether its answers were computed for it or for an earlier file.
 */

/** The parts of a file that can be read. A `Read`'s `part` is one of these letters and a dotted name. */
export enum Part {
  /** That the file exists, its module name and settings, what its imports resolve to, and its top-level control flow. */
  File = 'F',
  /** All of the file. */
  Whole = 'W',
  /** The modules that its `import` statements name, at any depth. */
  Imports = 'I',
  /** One name of a module or class, present or absent, without the body of a function or class that it names. */
  Name = 'N',
  /** Which names a module or class has. */
  NameList = 'L',
  /** All statements of a module or class, without the bodies of its functions and classes. */
  Outline = 'O',
  /** A function's body, with all that is nested in it. */
  Body = 'B',
  /** Whether a function is a generator, and which attributes it assigns. */
  Traits = 'T',
  /** The type that the methods of a class give to one attribute. */
  Attribute = 'A',
  /** A method's body that was read only to find such types. */
  BodyBehindAttribute = 'H',
  /** The names that one search of the whole file finds: see `name-scans.ts`. */
  Scan = 'S',
  /** The answer to a question about the project, which belongs to no file. */
  Answer = 'Q',
  /** Knowledge of a library that ty lacks. It belongs to no file, and never changes. */
  BeyondTy = 'Y',
  /** Stands for many other reads, which several checks share. It belongs to no file. */
  Bundle = 'U',
}

export interface Read {
  readonly path: string;
  readonly part: string;
  /** The reads that a bundle stands for. */
  readonly bundled?: readonly Read[];
}

/**
 * Where `a` imports a name from `b`, `b` from `c` and so on, each file reads all those after it. So that the lists
 * do not grow with the square of the chain, what lies this many steps down a single line of traces is bundled.
 */
const STEPS_BEFORE_BUNDLING = 128;

const NO_PARTS: readonly Trace[] = [];
const OUTDATED = -1;

/** One read, or the traces of all that a computation used. */
export class Trace {
  /** Where it was last put on the recorder's stack. */
  position = 0;
  /** The last generation in which it was found to hold no read of a forgotten file, or `OUTDATED`. */
  heldIn = 0;
  /** The last walk that met it, and the class behind whose attributes all of that walk's ways to it lay. */
  walk = 0;
  behind: Trace | null = null;
  /** Whether it is, or holds, the read of `Part.BeyondTy`. */
  isBeyondTy = false;

  constructor(
    public parts: readonly Trace[],
    readonly read: Read | null,
    /** For an attribute or a method's body, a trace that stands for its class. */
    readonly owner: Trace | null,
  ) {}
}

/** For a caller that keeps the trace, and so spares `Recorder.leaf` its tables. */
export function newLeaf(path: string, part: string, owner: Trace | null = null): Trace {
  return new Trace(NO_PARTS, { path, part }, owner);
}

function traceOf(parts: readonly Trace[], read: Read | null, owner: Trace | null): Trace {
  const trace = new Trace(parts, read, owner);
  for (const part of parts) if (part.isBeyondTy) trace.isBeyondTy = true;
  return trace;
}

export class Recorder {
  /** Stands for everything that the running `record` reads. Null outside one. */
  everything: Trace | null = null;
  /** How often files have been forgotten. */
  generation = 0;
  /** A part of each `everything`, which thus lasts for one generation. */
  private untilNextGeneration = new Trace(NO_PARTS, null, null);
  private readonly leaves = new Map<string, Map<string, Trace>>();
  private readonly stack: Trace[] = [];
  /** The innermost open computation has read the traces from `base` up to `top`. */
  private base = 0;
  private top = 0;
  private walks = 0;
  /** For some traces, one read that stands for all of theirs. Null for one whose reads are being listed. */
  private bundles: WeakMap<Trace, Read | null> | null = null;
  private readonly beyondTy = this.leaf('', Part.BeyondTy);

  constructor() {
    this.beyondTy.isBeyondTy = true;
  }

  /** The one trace of a read. */
  leaf(path: string, part: string, owner: Trace | null = null): Trace {
    let ofFile = this.leaves.get(path);
    if (ofFile === undefined) this.leaves.set(path, (ofFile = new Map<string, Trace>()));
    let leaf = ofFile.get(part);
    if (leaf === undefined) ofFile.set(part, (leaf = newLeaf(path, part, owner)));
    return leaf;
  }

  /** Outdates every trace so far that holds a read of one of these files. */
  forget(paths: Iterable<string>): void {
    this.generation++;
    this.untilNextGeneration.heldIn = OUTDATED;
    this.untilNextGeneration = new Trace(NO_PARTS, null, null);
    for (const path of paths) {
      // Nothing is read of a file before its `Part.File` or `Part.Whole`, which are among these.
      for (const leaf of this.leaves.get(path)?.values() ?? []) leaf.heldIn = OUTDATED;
      this.leaves.delete(path);
    }
  }

  /** Whether what was computed from these reads may still be used. */
  holds(trace: Trace | null): boolean {
    return this.generation === 0 || trace === null || trace.heldIn === this.generation || this.verify(trace);
  }

  /** Each trace is looked at once in a generation. A loop, since a chain of traces may be very long. */
  private verify(root: Trace): boolean {
    const path = [root];
    const nextParts = [0];
    while (path.length > 0) {
      const last = path.length - 1;
      const trace = path[last];
      if (trace.heldIn === OUTDATED) {
        for (const holder of path) holder.heldIn = OUTDATED;
        return false;
      }
      if (trace.heldIn !== this.generation && nextParts[last] < trace.parts.length) {
        path.push(trace.parts[nextParts[last]++]);
        nextParts.push(0);
      } else {
        trace.heldIn = this.generation;
        path.pop();
        nextParts.pop();
      }
    }
    return true;
  }

  note(trace: Trace | null): void {
    if (trace === null) return;
    const { position } = trace;
    if (position >= this.base && position < this.top && this.stack[position] === trace) return;
    trace.position = this.top;
    this.stack[this.top++] = trace;
  }

  /** Starts a computation. Pass the result to `close` or `discard`. */
  open(): number {
    const outer = this.base;
    this.base = this.top;
    return outer;
  }

  /** Ends a computation and gives its trace, which also counts for the one around it. Null when it read nothing. */
  close(outer: number): Trace | null {
    const { base, top, stack } = this;
    this.base = outer;
    if (top === base) return null;
    const trace = top === base + 1 ? stack[base] : traceOf(stack.slice(base, top), null, null);
    this.top = base;
    trace.position = base;
    stack[this.top++] = trace;
    return trace;
  }

  /** Ends a computation whose result depends on none of its reads, or is not used. */
  discard(outer: number): void {
    this.top = this.base;
    this.base = outer;
  }

  /** Ends a computation of an attribute's type. The bodies that it read of that class count only through the type. */
  closeAttribute(outer: number, attribute: Trace): void {
    const parts = this.stack.slice(this.base, this.top);
    this.discard(outer);
    this.note(traceOf(parts, attribute.read, attribute.owner));
  }

  /** Runs work on the file at `path`, and tells `deliver` what it read, also when it throws. */
  record<Result>(path: string, work: () => Result, deliver: ((reads: Read[]) => void) | null): Result {
    const everything = new Trace(NO_PARTS, null, null);
    everything.heldIn = this.generation;
    this.everything = everything;
    this.base = this.top = 0;
    try {
      return work();
    } finally {
      // A fault leaves computations open, and their reads are on the stack too.
      const parts = this.stack.slice(0, this.top);
      this.everything = null;
      this.base = this.top = this.stack.length = 0;
      // A bundle is kept for later checks, so the traces must be complete before one is made.
      // These parts lead back to `everything`, so `verify` must come to an end at the first.
      everything.parts = [this.untilNextGeneration, ...parts, this.leaf(path, Part.Whole)];
      deliver?.(this.readsOf(parts));
    }
  }

  /** An answer that ty would not give is noted like a read, so that it also counts wherever a memo passes it on. */
  noteBeyondTy(): void {
    this.note(this.beyondTy);
  }

  /** Without such an answer behind them, the findings of the running `record` are the same as ty's. */
  hasGoneBeyondTy(): boolean {
    return this.stack.slice(0, this.top).some(({ isBeyondTy }) => isBeyondTy);
  }

  /** Each read once, though a bundle among them may repeat others. */
  readsOf(traces: readonly Trace[]): Read[] {
    const bundled: Trace[] = [];
    const reads = this.readsAmong(this.walk(traces, bundled));
    return reads.concat(bundled.map((trace) => this.bundles?.get(trace) ?? this.bundle(trace)));
  }

  private bundle(trace: Trace): Read {
    const bundles = (this.bundles ??= new WeakMap());
    bundles.set(trace, null);
    const read = { path: '', part: Part.Bundle, bundled: this.readsOf(trace.parts) };
    bundles.set(trace, read);
    return read;
  }

  /** The traces with a read that these lead to. It does not go into those that it adds to `bundled`. */
  private walk(traces: readonly Trace[], bundled: Trace[]): Trace[] {
    const walk = ++this.walks;
    const found: Trace[] = [];
    let pending: Trace[] = [];
    const meet = (trace: Trace, behind: Trace | null): void => {
      if (trace.walk !== walk) {
        trace.walk = walk;
        trace.behind = behind;
        if (trace.read !== null) found.push(trace);
      } else if (trace.behind !== null && trace.behind !== behind) trace.behind = null;
      else return;
      if (trace.parts.length > 0) pending.push(trace);
    };
    for (const trace of traces) meet(trace, null);
    for (let steps = 0; pending.length > 0; steps++) {
      const reached = pending;
      pending = [];
      const isChain = steps >= STEPS_BEFORE_BUNDLING && reached.length === 1;
      for (const trace of reached) {
        const behind = trace.owner ?? trace.behind;
        const bundle = this.bundles?.get(trace);
        if (behind === null && (bundle === undefined ? isChain : bundle !== null)) bundled.push(trace);
        else for (const part of trace.parts) meet(part, behind);
      }
    }
    return found;
  }

  /** Uses the marks of the last walk. */
  private readsAmong(found: readonly Trace[]): Read[] {
    const reads: Read[] = [];
    // Every use of an attribute has a trace of its own, and they share one read.
    const attributes = new Set<Read>();
    for (const { read, owner, behind } of found) {
      if (read === null) continue;
      if (owner === null) reads.push(read);
      else if (read.part[0] === Part.Attribute) attributes.add(read);
      else if (owner !== behind) reads.push(read);
      else reads.push(this.leaf(read.path, Part.BodyBehindAttribute + read.part.slice(1)).read ?? read);
    }
    return reads.concat([...attributes]);
  }
}
