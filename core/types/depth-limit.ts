/**
 * Bounds a recursion that no query would notice as a cycle, because each step has a new type:
 *
 *     class Call[T]:
 *         __call__: "Call[list[T]]"
 *
 * What is computed from a refused step depends on how deep it was asked for, so it is provisional: it is
 * forgotten when the outermost step ends, and only the result of that step is kept.
 */
import type { QueryOwner } from './query';
import type { Assumption, QueryEngine } from './query-engine';
import { defineStore } from './tables';

export class DepthLimit {
  private depth = 0;
  private outermost: Assumption | null = null;
  private hasRefused = false;

  constructor(
    private readonly engine: QueryEngine,
    private readonly max: number,
  ) {}

  /** False when the step is refused. Otherwise call `leave` after it. */
  enter(): boolean {
    if (this.outermost === null) this.outermost = this.engine.assume();
    else if (this.depth >= this.max) {
      this.hasRefused = true;
      this.engine.dependOn(this.outermost.rank);
      return false;
    }
    this.depth++;
    return true;
  }

  leave(): void {
    if (--this.depth > 0 || this.outermost === null) return;
    if (this.hasRefused) this.engine.retract(this.outermost);
    this.outermost = null;
    this.hasRefused = false;
  }
}

/** A fault ends the whole program, so no `finally` is needed around a step. */
export function defineDepthLimit(max: number): (db: QueryOwner) => DepthLimit {
  return defineStore(({ engine }: QueryOwner) => new DepthLimit(engine, max));
}
