/** The rows that a line has to get through, each with the gaps where it can. */
import { pairs, sort } from 'd3';
import { PADDING, type Placement, type Row } from './frames';
import { type Box, type Structure, TOP } from './model';
import type { Nesting } from './nesting';

export type Gap = readonly [left: number, right: number];

export interface Gate {
  readonly top: number;
  readonly bottom: number;
  /** From left to right; there is always one. */
  readonly gaps: readonly Gap[];
  /** Where lines already go straight through it. */
  readonly taken: number[];
}

/** Between a line and what it passes. */
const CLEARANCE = 6;

export class Gates {
  private readonly ofRows = new Map<Row, Gate>();
  private readonly rowOf: number[] = [];

  constructor(
    private readonly structure: Structure,
    private readonly nesting: Nesting,
    private readonly placement: Placement,
  ) {
    for (const [frame, rows] of placement.rows) {
      for (const [index, row] of rows.entries()) {
        for (const item of row.items) this.rowOf[item] = index;
        const blocks = row.items.map((item) => placement.boxes[item]);
        this.ofRows.set(row, this.around(frame, blocks, row.top, row.bottom));
      }
    }
  }

  rowNumber(item: number): number {
    return this.rowOf[item];
  }

  row(item: number): Row {
    return this.rowsOf(this.structure.items[item].parent)[this.rowOf[item]];
  }

  /** From the bottom of a node to the bottom of the row of `outer`, which is the node or a frame around it. */
  leaving(node: number, outer: number): Gate[] {
    return this.lineageUpTo(node, outer).flatMap((item) => {
      const { y, height } = this.placement.boxes[item];
      const later =
        item === outer ? [] : this.between(this.structure.items[item].parent, this.rowOf[item], Infinity);
      return [...this.column(item, y + height, this.row(item).bottom), ...later];
    });
  }

  /** From the top of the row of `outer` to the top of a node. */
  entering(node: number, outer: number): Gate[] {
    return this.lineageUpTo(node, outer)
      .reverse()
      .flatMap((item) => {
        const frame = this.structure.items[item].parent;
        const earlier =
          item === outer ? [] : [this.title(frame), ...this.between(frame, -1, this.rowOf[item])];
        return [...earlier, ...this.column(item, this.row(item).top, this.placement.boxes[item].y)];
      });
  }

  /** The rows of a frame strictly between two. */
  between(frame: number, above: number, below: number): Gate[] {
    return this.rowsOf(frame)
      .slice(above + 1, below)
      .flatMap((row) => this.ofRows.get(row) ?? []);
  }

  private rowsOf(frame: number): readonly Row[] {
    return this.placement.rows.get(frame) ?? [];
  }

  private lineageUpTo(node: number, outer: number): number[] {
    const lineage = this.nesting.lineage(node);
    return lineage.slice(0, lineage.indexOf(outer) + 1);
  }

  private title(frame: number): Gate {
    const { x, y } = this.placement.boxes[frame];
    const { width, height } = this.structure.items[frame];
    return this.around(frame, [{ x, width }], y, y + height);
  }

  /** Above or below an item that is lower than its row, a line keeps clear of the item's neighbours. */
  private column(item: number, top: number, bottom: number): Gate[] {
    if (bottom <= top) return [];
    const { x, width } = this.placement.boxes[item];
    const { gaps } = this.around(
      this.structure.items[item].parent,
      this.row(item).items.flatMap((other) => (other === item ? [] : this.placement.boxes[other])),
      top,
      bottom,
    );
    return [{ top, bottom, gaps: gaps.filter(([left, right]) => left < x + width && x < right), taken: [] }];
  }

  private around(
    frame: number,
    blocks: readonly Pick<Box, 'x' | 'width'>[],
    top: number,
    bottom: number,
  ): Gate {
    const outer =
      frame === TOP
        ? { x: -2 * PADDING.side, width: this.placement.width + 4 * PADDING.side }
        : this.placement.boxes[frame];
    const walls = [
      { x: outer.x, width: 0 },
      ...sort(blocks, ({ x }) => x),
      { x: outer.x + outer.width, width: 0 },
    ];
    const gaps = pairs(walls, (left, right): Gap => [left.x + left.width + CLEARANCE, right.x - CLEARANCE]);
    return { top, bottom, gaps: gaps.filter(([left, right]) => left <= right), taken: [] };
  }
}
