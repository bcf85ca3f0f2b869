/** Lays a picture out as nested layers, or orders it for the matrix. The same request always gets the same answer. */
import { place } from './frames';
import { type Layout, type LayoutRequest, type Structure, TOP } from './model';
import { Nesting } from './nesting';
import { pairsOf } from './pairs';
import { route } from './routes';

export function layOut(request: LayoutRequest): Layout {
  const nesting = new Nesting(request);
  const pairs = pairsOf(request, nesting);
  const placement = place(request, nesting, pairs);
  const { boxes, width, height } = placement;
  return { boxes, width, height, lines: route(request, nesting, placement, pairs) };
}

/** The nodes, importers first, with those of one frame together. */
export function lineUp(structure: Structure): number[] {
  return new Nesting(structure).nodesIn(TOP);
}
