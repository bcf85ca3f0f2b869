/**
 * Caches the verdicts of a relation over types that may be recursive.
 *
 *     class Node(Protocol):
 *         def next(self) -> Node: ...
 *
 * To know whether `Item` is a `Node`, we must know whether `Item` is a `Node`. A pair that meets
 * itself is assumed to get the verdict that lets the comparison go on, and whatever rests on that
 * is kept only once the pair has confirmed it.
 */
import type { TypeDb } from './db';
import { TypeKind, type Type } from './model';
import type { Kept } from './query-engine';
import { PairMap } from './tables';

/** Comparisons nested deeper than this get the assumed verdict. */
const MAX_DEPTH = 100;
/** How often one pair of generic definitions may be open, with ever different arguments. */
const MAX_UNFOLDINGS = 3;
const NO_ASSUMPTION = 0x3fffffff;

/** The generic definition that a type applies; 0 when it has none. */
function definitionOf(type: Type): number {
  if (type.kind === TypeKind.Alias) return type.info.id;
  if (type.kind === TypeKind.Instance || type.kind === TypeKind.TypedDict) return type.cls?.info.id ?? 0;
  return 0;
}

interface Tentative {
  readonly source: Type;
  readonly target: Type;
  /** The outermost open pair that the verdict rests on. */
  depth: number;
}

export class Assumptions {
  private readonly verdicts = new PairMap<Kept<boolean>>();
  private readonly openSources: Type[] = [];
  private readonly openTargets: Type[] = [];
  private readonly tentative: Tentative[] = [];
  private lowestUsed = NO_ASSUMPTION;

  constructor(
    private readonly db: TypeDb,
    private readonly assumed: boolean,
    private readonly decide: (source: Type, target: Type) => boolean,
  ) {}

  verdict(source: Type, target: Type): boolean {
    const cached = this.verdicts.get(source.id, target.id);
    if (this.db.engine.isUsable(cached)) return this.db.engine.recall(cached);
    const restsOn = this.assumedAt(source, target);
    if (restsOn >= 0) {
      this.lowestUsed = Math.min(this.lowestUsed, restsOn);
      return this.assumed;
    }

    const { engine } = this.db;
    const depth = this.openSources.length;
    const mark = this.tentative.length;
    const outerLowest = this.lowestUsed;
    engine.beginMemo();
    this.lowestUsed = NO_ASSUMPTION;
    this.openSources.push(source);
    this.openTargets.push(target);
    let result: boolean;
    try {
      result = this.decide(source, target);
    } finally {
      this.openSources.pop();
      this.openTargets.pop();
    }
    const kept = engine.endMemo(result);

    if (result === this.assumed && this.lowestUsed < depth) {
      for (const entry of this.tentative.slice(mark)) entry.depth = this.lowestUsed;
      this.tentative.push({ source, target, depth: this.lowestUsed });
      this.lowestUsed = Math.min(outerLowest, this.lowestUsed);
      return result;
    }
    if (kept) this.verdicts.set(source.id, target.id, kept);
    if (this.tentative.length > mark) {
      const settled = this.tentative.splice(mark);
      if (kept && result === this.assumed)
        for (const entry of settled) this.verdicts.set(entry.source.id, entry.target.id, kept);
    }
    this.lowestUsed = outerLowest;
    return result;
  }

  /** The pair is being compared, and its verdict would only be assumed. */
  isOpen(source: Type, target: Type): boolean {
    return this.openSources.some((open, depth) => open === source && this.openTargets[depth] === target);
  }

  /** The depth of the open pair that answers for this one, or -1. */
  private assumedAt(source: Type, target: Type): number {
    const { openSources, openTargets } = this;
    if (openSources.length === 0) return -1;
    if (openSources.length > MAX_DEPTH) return 0;
    let unfoldings = 0;
    const isGrowing = definitionOf(source) !== 0 || definitionOf(target) !== 0;
    for (let depth = openSources.length - 1; depth >= 0; depth--) {
      const openSource = openSources[depth];
      const openTarget = openTargets[depth];
      if (openSource === source && openTarget === target) return depth;
      if (!isGrowing || !openSource || !openTarget) continue;
      // A type is younger than its parts, so only a younger pair can come from unfolding.
      if (openSource.id >= source.id && openTarget.id >= target.id) continue;
      if (
        definitionOf(openSource) !== definitionOf(source) ||
        definitionOf(openTarget) !== definitionOf(target)
      )
        continue;
      if (++unfoldings >= MAX_UNFOLDINGS) return depth;
    }
    if (this.tentative.length === 0) return -1;
    return this.tentative.find((entry) => entry.source === source && entry.target === target)?.depth ?? -1;
  }
}
