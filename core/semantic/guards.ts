/**
 * The `try` and `with` statements around the code being indexed, and the points at which control
 * may leave for them.
 *
 *     try:
 *         import numpy    # may raise before it binds the name,
 *     except ImportError:
 *         numpy = None    # so here `numpy` has no value yet
 */
import type { FlowNode } from './flow-graph';

/** `catch-all` has a bare `except:`, `manager` is an item of a `with`, and `cleanup` has a `finally`. */
export type GuardKind = 'handlers' | 'catch-all' | 'manager' | 'cleanup';

export class Guard {
  /** The points at which the guarded code may raise. */
  readonly raisePoints: FlowNode[] = [];
  /** For a `finally`, the points at which `return`, `raise`, `break` and `continue` enter it. */
  readonly exits: FlowNode[] = [];
  private changesAtLastPoint = -1;

  constructor(
    readonly kind: GuardKind,
    readonly outer: Guard | null,
  ) {}

  /** Notes that the code may raise at `point`. `changes` counts the steps so far that alter any place. */
  raise(point: FlowNode, changes: number, isPastCleanup = false): void {
    // A manager gets the exception only after a `finally` inside it has run, and raised it again.
    if (this.kind !== 'manager' || !isPastCleanup) this.addRaisePoint(point, changes);
    if (this.kind !== 'catch-all')
      this.outer?.raise(point, changes, isPastCleanup || this.kind === 'cleanup');
  }

  leave(point: FlowNode): void {
    if (this.kind === 'cleanup') this.exits.push(point);
    else this.outer?.leave(point);
  }

  /** A later point that has only narrowed what an earlier one knew adds nothing. */
  private addRaisePoint(point: FlowNode, changes: number): void {
    if (changes === this.changesAtLastPoint && this.raisePoints.at(-1)?.dominates(point)) return;
    this.raisePoints.push(point);
    this.changesAtLastPoint = changes;
  }
}
