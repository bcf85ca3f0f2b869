/** Gives each node a place. The same request always gets the same answer. */
import { group, max, mean, minIndex, pairs, sort, sum } from 'd3';
import { type Arrow, FEW_ARROWS, layer } from './layering';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are its top left corner. */
export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

export interface LayoutNode extends Size {
  /** Nodes of one band stay together, and bands go from the top in the order of their numbers. */
  readonly band: number;
}

export interface LayoutRequest {
  readonly nodes: readonly LayoutNode[];
  readonly arrows: readonly Arrow[];
  /** The drawing is made to fit in this if it can, and else gets its proportions. */
  readonly room: Size;
  /** Leaves space for a title in each band. */
  readonly titled: boolean;
}

export interface Layout extends Size {
  readonly boxes: readonly Box[];
  readonly bands: readonly (Box & { readonly band: number })[];
  /** The positions of the arrows that are worth drawing at all times. */
  readonly strongest: readonly number[];
}

const GAP = { least: 12, most: 56 };
const ROW_GAP = { least: 14, wanted: 30, most: 64 };
const ROOMY_FROM = 2;
const TITLE_HEIGHT = 30;
const BAND_PADDING = 12;

type Row = readonly number[];

class Packer {
  readonly width: number;

  constructor(private readonly request: LayoutRequest) {
    const { nodes, room, titled } = request;
    const area = sum(nodes, ({ width, height }) => (width + GAP.least) * (height + ROW_GAP.least));
    // What cannot fit has to be zoomed into anyway, so it gets room for its layers.
    const slack = area > ROOMY_FROM * room.width * room.height ? 2 : 1;
    this.width = Math.max(
      room.width - (titled ? 2 * BAND_PADDING : 0),
      Math.sqrt((slack * area * room.width) / room.height),
      max(nodes, ({ width }) => width) ?? 0,
    );
  }

  widthOf(row: Row): number {
    return sum(row, (node) => this.request.nodes[node].width + GAP.least) - GAP.least;
  }

  heightOf(row: Row): number {
    return max(row, (node) => this.request.nodes[node].height) ?? 0;
  }

  /** Into rows of about equal length. */
  wrap(line: Row): Row[] {
    const total = this.widthOf(line);
    const share = total / Math.ceil(total / (this.width * 0.94));
    const rows: number[][] = [];
    let used = Infinity;
    for (const node of line) {
      const { width } = this.request.nodes[node];
      if (used >= share || used + width > this.width) {
        rows.push([]);
        used = 0;
      }
      rows[rows.length - 1].push(node);
      used += width + GAP.least;
    }
    return rows;
  }

  /** Joins neighbouring layers, the shortest first, until the rows fit in the height. */
  rows(layers: readonly Row[], height: number): Row[] {
    const lines = [...layers];
    for (;;) {
      const rows = lines.flatMap((line) => this.wrap(line));
      if (
        lines.length === 1 ||
        sum(rows, (row) => this.heightOf(row) + ROW_GAP.wanted) - ROW_GAP.wanted <= height
      )
        return rows;
      const at = minIndex(pairs(lines), (pair) => this.widthOf(pair.flat()));
      lines.splice(at, 2, [...lines[at], ...lines[at + 1]]);
    }
  }
}

const clamp = (value: number, { least, most }: typeof GAP): number => Math.max(least, Math.min(most, value));

export function layOut(request: LayoutRequest): Layout {
  const { nodes, arrows, room, titled } = request;
  const { layers, backbone } = layer(nodes.length, arrows);
  const packer = new Packer(request);
  const order = sort(new Set(nodes.map(({ band }) => band)));
  const frame = titled ? TITLE_HEIGHT + 2 * BAND_PADDING : 0;
  const free = room.height * Math.max(1, packer.width / room.width) - order.length * frame;

  // The later bands are packed tightly, which leaves the first one the most room for its layers.
  const layersOf = (band: number): Row[] =>
    layers.map((row) => row.filter((node) => nodes[node].band === band)).filter((row) => row.length > 0);
  const later = order.slice(1).map((band) => packer.rows(layersOf(band), 0));
  const first = order
    .slice(0, 1)
    .map((band) =>
      packer.rows(layersOf(band), free - sum(later.flat(), (row) => packer.heightOf(row) + ROW_GAP.wanted)),
    );
  const banded = [...first, ...later];
  const rows = banded.flat();
  const rowGap = clamp(
    (free - sum(rows, (row) => packer.heightOf(row))) / Math.max(1, rows.length - 1),
    ROW_GAP,
  );

  const padding = titled ? BAND_PADDING : 0;
  const width = packer.width + 2 * padding;
  const importers = group(backbone, ({ to }) => to);
  const boxes = new Array<Box>(nodes.length);
  const centres = new Map<number, number>();
  let y = 0;
  const bands = banded.map((own, index) => {
    const top = y;
    y += titled ? TITLE_HEIGHT : 0;
    for (const row of own) {
      const gap = clamp(GAP.least + (packer.width - packer.widthOf(row)) / row.length, GAP);
      let x = (width - packer.widthOf(row) - (gap - GAP.least) * (row.length - 1)) / 2;
      // Joining layers has undone their order, so each node goes below its importers again.
      for (const node of sort(
        row,
        (each) => mean(importers.get(each) ?? [], ({ from }) => centres.get(from)) ?? width / 2,
      )) {
        boxes[node] = {
          x: Math.round(x),
          y: Math.round(y),
          width: nodes[node].width,
          height: nodes[node].height,
        };
        x += nodes[node].width + gap;
      }
      for (const node of row) centres.set(node, boxes[node].x + boxes[node].width / 2);
      y += packer.heightOf(row) + rowGap;
    }
    const bottom = y - rowGap + padding;
    if (titled) y = bottom + BAND_PADDING;
    return { band: order[index], x: 0, y: top, width, height: bottom - top };
  });

  const kept = new Set(arrows.length <= FEW_ARROWS ? arrows : backbone);
  const strongest = arrows.flatMap((arrow, index) => (kept.has(arrow) ? index : []));
  return { boxes, bands, strongest, width, height: max(bands, (band) => band.y + band.height) ?? 0 };
}
