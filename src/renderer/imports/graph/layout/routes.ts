/**
 * Leads each line from node to node without touching a third. A line is one smooth curve where that
 * clears every row on its way. Where a row is in the way, the line goes straight through the nearest
 * gap in it, and the parts above and below are led in the same manner.
 */
import { group, least, sort } from 'd3';
import { PADDING, type Placement } from './frames';
import { type Gate, Gates } from './gates';
import { centreOf, type Curve, type Line, type Pair, type Point, type Structure, TOP } from './model';
import type { Nesting } from './nesting';

/** A line leaves and meets a node straight for this long, which makes room for an arrowhead. */
const STUB = 7;
const LINE_GAP = 5;
const PORT = { inset: 9, widestGap: 16 };

/** One end of a line. */
interface Port {
  readonly node: number;
  /** The node, or the frame around it that is a sibling of the other end's. */
  readonly outer: number;
  readonly side: 'top' | 'bottom';
  readonly isDrawn: boolean;
  /** The middle of the node at the other end. */
  readonly towards: number;
  x: number;
}

/** Upright at both ends. Its height grows evenly along it, so `xAt` is exact. */
function bend([x0, y0]: Point, [x1, y1]: Point): Curve {
  const third = (y1 - y0) / 3;
  return [
    [x0, y0],
    [x0, y0 + third],
    [x1, y1 - third],
    [x1, y1],
  ];
}

function xAt([x0, y0]: Point, [x1, y1]: Point, y: number): number {
  const along = Math.max(0, Math.min(1, (y - y0) / (y1 - y0 || 1)));
  return x0 + (x1 - x0) * along * along * (3 - 2 * along);
}

function clears(start: Point, end: Point, { top, bottom, gaps }: Gate): boolean {
  const [one, other] = [xAt(start, end, top), xAt(start, end, bottom)];
  return gaps.some(([left, right]) => left <= Math.min(one, other) && Math.max(one, other) <= right);
}

/** The place in a gate that is nearest to `wanted`, and beside the lines that are there if the gap has room. */
function passage({ gaps, taken }: Gate, wanted: number): number {
  const nearest = ([left, right]: Point): number => Math.max(left, Math.min(right, wanted));
  const gap = least(gaps, (each) => Math.abs(nearest(each) - wanted)) ?? [wanted, wanted];
  const first = nearest(gap);
  const step = first - gap[0] < gap[1] - first ? LINE_GAP : -LINE_GAP;
  for (let x = first, tries = 0; gap[0] <= x && x <= gap[1] && tries < 12; x += step, tries++) {
    if (taken.some((other) => Math.abs(other - x) < LINE_GAP - 1)) continue;
    taken.push(x);
    return x;
  }
  return first;
}

function descend(start: Point, end: Point, gates: readonly Gate[]): Curve[] {
  const blocked = gates.filter((gate) => !clears(start, end, gate));
  if (blocked.length === 0) return [bend(start, end)];
  const gate = blocked[Math.floor((blocked.length - 1) / 2)];
  const at = gates.indexOf(gate);
  const [top, bottom] = [Math.max(gate.top, start[1]), Math.min(gate.bottom, end[1])];
  // A gate that touches an end leaves no height in which to swerve.
  const wanted =
    top === start[1] ? start[0] : bottom === end[1] ? end[0] : xAt(start, end, (top + bottom) / 2);
  const x = passage(gate, wanted);
  return [
    ...descend(start, [x, top], gates.slice(0, at)),
    bend([x, top], [x, bottom]),
    ...descend([x, bottom], end, gates.slice(at + 1)),
  ];
}

const reversed = (curves: readonly Curve[]): Curve[] =>
  curves.map(([a, b, c, d]): Curve => [d, c, b, a]).reverse();

/** Spreads the ports on each side of a node. Lines that are not drawn do not push the others apart. */
function spreadPorts(ports: readonly Port[], { boxes }: Placement): void {
  for (const side of group(ports, ({ node, side }) => `${node} ${side}`).values()) {
    const box = boxes[side[0].node];
    for (const set of [side, side.filter(({ isDrawn }) => isDrawn)]) {
      const gap = Math.min(PORT.widestGap, (box.width - 2 * PORT.inset) / Math.max(1, set.length - 1));
      for (const [index, port] of sort(set, ({ towards }) => towards).entries())
        port.x = centreOf(box) + (index - (set.length - 1) / 2) * gap;
    }
  }
}

class Router {
  private readonly gates: Gates;

  constructor(
    private readonly structure: Structure,
    private readonly nesting: Nesting,
    private readonly placement: Placement,
  ) {
    this.gates = new Gates(structure, nesting, placement);
  }

  /** At the importer, and at what it imports. Nodes in one row are joined from below. */
  portsOf({ main, isDrawn }: Pair): [Port, Port] {
    const [arrow, fork] = [this.structure.arrows[main], this.nesting.forks[main]];
    const port = (own: 'from' | 'to', other: 'from' | 'to'): Port => ({
      node: arrow[own],
      outer: fork[own],
      side: this.gates.rowNumber(fork[own]) > this.gates.rowNumber(fork[other]) ? 'top' : 'bottom',
      isDrawn,
      towards: centreOf(this.placement.boxes[arrow[other]]),
      x: 0,
    });
    return [port('from', 'to'), port('to', 'from')];
  }

  route(from: Port, to: Port): Curve[] {
    if (from.side === 'top') return reversed(this.route(to, from));
    const [start, end] = [this.stub(from), this.stub(to)];
    if (to.side === 'bottom') return [start, ...this.loopBelow(from, to), ...reversed([end])];
    const frame = this.structure.items[from.outer].parent;
    const gates = [
      ...this.gates.leaving(from.node, from.outer),
      ...this.gates.between(frame, this.gates.rowNumber(from.outer), this.gates.rowNumber(to.outer)),
      ...this.gates.entering(to.node, to.outer),
    ];
    return [start, ...this.between(start[3], end[3], gates), ...reversed([end])];
  }

  private between(start: Point, end: Point, gates: readonly Gate[]): Curve[] {
    return descend(
      start,
      end,
      gates.filter(({ top, bottom }) => bottom > start[1] && top < end[1]),
    );
  }

  private stub({ node, side, x }: Port): Curve {
    const { y, height } = this.placement.boxes[node];
    return side === 'top' ? bend([x, y], [x, y - STUB]) : bend([x, y + height], [x, y + height + STUB]);
  }

  /** Both ends go down into the channel below their row, and meet there. */
  private loopBelow(from: Port, to: Port): Curve[] {
    const y = this.gates.row(from.outer).bottom + STUB;
    const [down, up] = [from, to].map((port) =>
      this.between(this.stub(port)[3], [port.x, y], this.gates.leaving(port.node, port.outer)),
    );
    const frame = this.structure.items[from.outer].parent;
    const isLast =
      frame === TOP || this.gates.rowNumber(from.outer) + 1 === this.placement.rows.get(frame)?.length;
    const room = (isLast ? PADDING.bottom : this.placement.channel - STUB) - STUB;
    const depth = Math.min(room, 6 + Math.abs(to.x - from.x) / 16);
    return [
      ...down,
      [
        [from.x, y],
        [from.x, y + depth],
        [to.x, y + depth],
        [to.x, y],
      ],
      ...reversed(up),
    ];
  }
}

export function route(
  structure: Structure,
  nesting: Nesting,
  placement: Placement,
  pairs: readonly Pair[],
): Line[] {
  const router = new Router(structure, nesting, placement);
  // The lines that matter most get the best places in the gaps.
  const ends = sort(
    pairs,
    ({ isDrawn }) => !isDrawn,
    ({ main }) => -structure.arrows[main].weight,
  ).map((pair) => ({ pair, ports: router.portsOf(pair) }));
  spreadPorts(
    ends.flatMap(({ ports }) => ports),
    placement,
  );
  return ends.map(({ pair, ports }) => ({ ...pair, curves: router.route(...ports) }));
}
