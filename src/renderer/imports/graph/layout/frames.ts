/** Gives every item a box. Each frame is arranged by itself, from the inside out, as rows with channels between them. */
import { group, groups, max, min, sum } from 'd3';
import { ITEM_GAP, slide, type Slider } from './columns';
import { type Box, type LayoutRequest, type Pair, type Size, TOP } from './model';
import type { Nesting } from './nesting';
import { layersOf, wrap } from './rows';

/** Nothing but its items lies between `top` and `bottom`, and nothing at all in the channel below it. */
export interface Row {
  readonly items: readonly number[];
  readonly top: number;
  readonly bottom: number;
}

export interface Placement extends Size {
  readonly boxes: readonly Box[];
  /** By frame, and for `TOP`. */
  readonly rows: ReadonlyMap<number, readonly Row[]>;
  readonly channel: number;
}

/** What can be varied to make a picture fit. */
interface Spacing {
  /** The height between two rows. */
  readonly channel: number;
  /** The share of its room that a frame may fill with the rows of a cycle. */
  readonly rowShare: number;
}

interface Plan extends Size {
  readonly rows: readonly (readonly Plan[])[];
  readonly item: number;
  /** Its left edge, in its frame. */
  x: number;
}

/** Between a frame's edge and what is in it. */
export const PADDING = { side: 14, belowTitle: 8, bottom: 20 };
const CHANNELS = [64, 56, 48, 42, 36, 31, 27];
const ROW_SHARES = [1, 0.85, 0.7, 0.55, 0.4];
/** The area and height that a node needs, with its lines. */
const CELL = { area: 15_000, height: 70 };
/** A picture with more nodes will not fit however it is spaced. */
const MOST_FITTED = 70;

class Planner {
  private readonly nodeCount: number;
  private readonly room: Size;

  constructor(
    private readonly request: LayoutRequest,
    private readonly nesting: Nesting,
    private readonly drawn: readonly Pair[],
  ) {
    const { width, height } = request.room;
    this.nodeCount = nesting.nodesIn(TOP).length;
    const growth = Math.max(1, Math.sqrt((this.nodeCount * CELL.area) / (width * height)));
    this.room = { width: width * growth, height: height * growth };
  }

  /** The roomiest spacing with which the picture fits, or else the one that comes closest. */
  spacing(): Spacing {
    const tight = CHANNELS[CHANNELS.length - 1];
    if (this.nodeCount > MOST_FITTED) return { channel: CHANNELS[3], rowShare: 1 };
    const scaleOf = (spacing: Spacing): number => {
      const { width, height } = this.plan(TOP, spacing, false);
      return Math.min(1, this.request.room.width / width, this.request.room.height / height);
    };
    const scales = ROW_SHARES.map((rowShare) => scaleOf({ channel: tight, rowShare }));
    const best = Math.max(...scales);
    const rowShare = ROW_SHARES[scales.findIndex((scale) => scale >= best - 0.03)];
    return { channel: CHANNELS.find((channel) => scaleOf({ channel, rowShare }) === 1) ?? tight, rowShare };
  }

  plan(item: number, spacing: Spacing, isFinal: boolean): Plan {
    const { items } = this.request;
    const family = this.nesting.families.get(item);
    if (!family)
      return { item, rows: [], x: 0, width: items[item]?.width ?? 0, height: items[item]?.height ?? 0 };
    const plans = new Map(family.order.map((child) => [child, this.plan(child, spacing, isFinal)]));
    const spanOf = (child: number): number => (plans.get(child)?.width ?? 0) + ITEM_GAP;
    const share = Math.sqrt(this.nesting.nodesIn(item).length / this.nodeCount);
    const margins = 2 * (PADDING.side + ITEM_GAP) * this.nesting.lineage(item).length;
    const widest = Math.max(
      this.room.width * Math.min(1, share * 1.15) - margins,
      ...family.order.map(spanOf),
    );
    const mostRows = Math.floor((this.room.height * share * spacing.rowShare) / CELL.height);
    const rows = this.layers(item, mostRows).flatMap((layer) => wrap(layer, spanOf, widest));
    const planned = rows.map((row) => row.flatMap((child) => plans.get(child) ?? []));

    const longest = max(rows, (row) => sum(row, spanOf)) ?? 0;
    const inner = isFinal ? this.placeSideways(item, planned, longest, widest) : longest - ITEM_GAP;
    const height = sum(planned, (row) => heightOf(row) + spacing.channel) - spacing.channel;
    if (item === TOP) return { item, rows: planned, x: 0, width: inner, height };
    const width = Math.max(inner + 2 * PADDING.side, items[item].width + PADDING.side);
    for (const child of plans.values()) child.x += Math.round((width - inner) / 2);
    return {
      item,
      rows: planned,
      x: 0,
      width,
      height: items[item].height + PADDING.belowTitle + height + PADDING.bottom,
    };
  }

  private layers(frame: number, mostRows: number): number[][] {
    const { items, isLoose } = this.request;
    const { families, place, cycle } = this.nesting;
    const { order = [], edges = [] } = families.get(frame) ?? {};
    const forward = edges.filter(
      ({ from, to }) => place[from] < place[to] && items[from].band === items[to].band,
    );
    const steps = group(
      forward.map((edge) => ({ ...edge, mayLieFlat: isLoose || cycle[edge.from] === cycle[edge.to] })),
      ({ from }) => items[from].band,
    );
    const bands = groups(order, (child) => items[child].band);
    return bands.flatMap(([band, own]) =>
      layersOf(own, steps.get(band) ?? [], Math.max(2, Math.round((mostRows * own.length) / order.length))),
    );
  }

  /** Sets each plan's `x`, from 0, and returns the width that they take. */
  private placeSideways(frame: number, rows: readonly Plan[][], longest: number, widest: number): number {
    const sliders = new Map<number, Slider>(
      rows.flatMap((plans, row) => plans.map(({ item, width }) => [item, { row, width, x: 0 }])),
    );
    const ties = this.drawn.flatMap(({ main }) => {
      const fork = this.nesting.forks[main];
      const [from, to] = [sliders.get(fork.from), sliders.get(fork.to)];
      if (fork.frame !== frame || !from || !to) return [];
      return from.row <= to.row ? { from, to } : { from: to, to: from };
    });
    // Lines that skip rows need room to pass the items in them.
    const passing = ties.filter(({ from, to }) => to.row - from.row > 1).length;
    slide([...sliders.values()], ties, Math.max(longest, Math.min(widest, longest + 70 * passing)));
    const left = min(sliders.values(), ({ x, width }) => x - width / 2) ?? 0;
    for (const plan of rows.flat())
      plan.x = Math.round((sliders.get(plan.item)?.x ?? 0) - plan.width / 2 - left);
    return max(rows.flat(), ({ x, width }) => x + width) ?? 0;
  }
}

const heightOf = (row: readonly Plan[]): number => max(row, ({ height }) => height) ?? 0;

export function place(request: LayoutRequest, nesting: Nesting, pairs: readonly Pair[]): Placement {
  const planner = new Planner(
    request,
    nesting,
    pairs.filter(({ isDrawn }) => isDrawn),
  );
  const spacing = planner.spacing();
  const boxes = new Array<Box>(request.items.length);
  const rows = new Map<number, Row[]>();

  function put(plan: Plan, x: number, y: number): void {
    if (plan.item !== TOP) boxes[plan.item] = { x, y, width: plan.width, height: plan.height };
    if (plan.rows.length === 0) return;
    let top = plan.item === TOP ? y : y + request.items[plan.item].height + PADDING.belowTitle;
    const own = plan.rows.map((children): Row => {
      const row = { items: children.map(({ item }) => item), top, bottom: top + heightOf(children) };
      for (const child of children)
        put(child, x + child.x, Math.round((row.top + row.bottom - child.height) / 2));
      top = row.bottom + spacing.channel;
      return row;
    });
    rows.set(plan.item, own);
  }

  const whole = planner.plan(TOP, spacing, true);
  put(whole, 0, 0);
  return { boxes, rows, channel: spacing.channel, width: whole.width, height: whole.height };
}
