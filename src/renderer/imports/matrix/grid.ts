/** A picture as a square of cells: row `r` imports column `c`, and both go in the order of the layers. */
import { ancestorsOf, type TreeNode } from '../graph/hierarchy';
import { type Link, linkTiming, type Picture } from '../graph/picture';

export interface Cell {
  readonly row: number;
  readonly column: number;
  readonly link: Link;
  /** Below the diagonal: a lower layer imports a higher one. */
  readonly isAgainst: boolean;
  readonly runsOnLoad: boolean;
}

/** The rows of one open folder, which are always next to each other. */
export interface Block {
  readonly folder: TreeNode;
  readonly depth: number;
  readonly first: number;
  last: number;
}

export interface Grid {
  readonly nodes: readonly TreeNode[];
  /** By row. */
  readonly cells: readonly (readonly Cell[])[];
  readonly blocks: readonly Block[];
  /** Whether the nodes are shown within their folders. */
  readonly isNested: boolean;
}

/** `order` has the positions of the picture's nodes, importers first. */
export function gridOf(picture: Picture, order: readonly number[], isNested: boolean): Grid {
  const nodes = order.map((index) => picture.nodes[index]);
  const positions = new Map(nodes.map((node, index) => [node, index]));
  const cells = nodes.map((): Cell[] => []);
  for (const link of picture.links) {
    const [row = 0, column = 0] = [positions.get(link.from), positions.get(link.to)];
    cells[row].push({ row, column, link, isAgainst: column < row, runsOnLoad: linkTiming(link) === 'load' });
  }
  const blocks = new Map<TreeNode, Block>();
  for (const [index, node] of isNested ? nodes.entries() : []) {
    for (const [depth, folder] of ancestorsOf(node).reverse().entries()) {
      const block = blocks.get(folder) ?? { folder, depth, first: index, last: index };
      block.last = index;
      blocks.set(folder, block);
    }
  }
  return { nodes, cells, blocks: [...blocks.values()], isNested };
}
