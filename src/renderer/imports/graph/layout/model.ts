/** What the layout is given and what it answers: plain data that can go to a worker. Items are numbers from 0. */

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are its top left corner. */
export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

/** The parent of the items that lie in no frame. */
export const TOP = -1;

/** A node, or a frame around other items. For a frame, the size is that of its title. */
export interface Item extends Size {
  readonly parent: number;
  /** Among the items of one parent, bands go from the top in the order of their numbers. */
  readonly band: number;
}

/** The imports from one node to another. Frames have none of their own. */
export interface Arrow {
  readonly from: number;
  readonly to: number;
  /** How much it matters that it points down. */
  readonly weight: number;
  /** Only a path of arrows with no higher number implies this one: 0 runs on load, and higher ones later or never. */
  readonly lateness: number;
  /** Whether to draw it even when a path implies it. By default it is drawn while there is room. */
  readonly priority?: 'always' | 'only-if-needed';
}

export interface Structure {
  readonly items: readonly Item[];
  readonly arrows: readonly Arrow[];
}

export interface LayoutRequest extends Structure {
  /** The drawing is made to fit in this if it can, and else gets its proportions. */
  readonly room: Size;
  /** To save rows, an importer may share one with what it imports even outside a cycle. */
  readonly isLoose: boolean;
}

export type Point = readonly [x: number, y: number];
/** A cubic Bézier curve. */
export type Curve = readonly [Point, Point, Point, Point];

/** The arrows between two nodes, in one direction or both. */
export interface Pair {
  /** The one that goes with the layers, if either does. */
  readonly main: number;
  readonly reverse: number | null;
  /** `main` points against the layers. */
  readonly isAgainst: boolean;
  /** False when a path of drawn lines implies its arrows, and the picture is clearer without it. */
  readonly isDrawn: boolean;
}

export interface Line extends Pair {
  /** From the importer of `main`. */
  readonly curves: readonly Curve[];
}

export interface Layout extends Size {
  /** One for each item. */
  readonly boxes: readonly Box[];
  readonly lines: readonly Line[];
}

export const centreOf = ({ x, width }: Pick<Box, 'x' | 'width'>): number => x + width / 2;
