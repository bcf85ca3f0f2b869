/** Turns a picture into shapes, with the layout worked out off the page's thread. */
import { greatest, rollups } from 'd3';
import type { ImportGraph } from '../../../../core/inspect/imports/graph';
import { plural } from '../../components/format';
import { nameOfSearchPath } from '../wording';
import type { TreeNode } from './hierarchy';
import type { Box, Layout, LayoutRequest, Size } from './layout';
import { cycleTest, type Link, linkTiming, type Picture, type Timing } from './picture';

export interface Label {
  readonly title: string;
  /** Empty for a node from outside the project. */
  readonly subtitle: string;
}

export interface DrawnNode extends Label, Box {
  readonly node: TreeNode;
}

export interface DrawnLink {
  readonly link: Link;
  readonly path: string;
  readonly timing: Timing;
  readonly inCycle: boolean;
  readonly isStrong: boolean;
}

export interface Drawing extends Size {
  readonly nodes: readonly DrawnNode[];
  readonly links: readonly DrawnLink[];
  readonly lanes: readonly (Box & { readonly title: string })[];
}

const LONGEST_LABEL = 28;
/** Must agree with the styles of GraphNode. */
const FONTS = { title: '500 12px "Inter Variable"', subtitle: '10px "Inter Variable"' };
const HEIGHTS = { own: 36, outside: 22 };
const PADDING = { own: 20, outside: 18, toggle: 18 };

const shorten = (text: string): string =>
  text.length > LONGEST_LABEL ? `…${text.slice(1 - LONGEST_LABEL)}` : text;

export function labelOf({ name, kind, children, modules, path }: TreeNode): Label {
  if (kind !== 'first-party') return { title: shorten(name), subtitle: '' };
  const cut =
    name === path || name.endsWith('/') ? name.lastIndexOf('/', name.length - 2) : name.lastIndexOf('.');
  const title = shorten(name.slice(cut + 1));
  // Below the top package a folder keeps its path, since `db.models` says more than `models`.
  const inner = name.endsWith('/') ? title : name.slice(name.indexOf('.') + 1);
  if (children.length > 0) return { title: shorten(inner), subtitle: plural(modules.length, 'module') };
  const place = cut < 0 ? (path?.split('/').at(-1) ?? 'namespace') : name.slice(0, cut);
  return { title, subtitle: shorten(place) };
}

/** A curve between facing sides. Boxes in one row are joined by an arc below them. */
function curve(from: Box, to: Box): string {
  const lean = (box: Box, other: Box): number => {
    const offset = other.x + other.width / 2 - (box.x + box.width / 2);
    return Math.round(box.x + box.width / 2 + Math.tanh(offset / 300) * box.width * 0.35);
  };
  const [x1, x2] = [lean(from, to), lean(to, from)];
  const y1 = from.y > to.y ? from.y : from.y + from.height;
  const y2 = from.y < to.y ? to.y : to.y + to.height;
  const bend = from.y === to.y ? y1 + 20 + Math.min(14, Math.abs(x2 - x1) / 30) : (y1 + y2) / 2;
  return `M${x1},${y1}C${x1},${bend} ${x2},${bend} ${x2},${y2}`;
}

function inWorker(request: LayoutRequest, signal: AbortSignal): Promise<Layout> {
  const worker = new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' });
  signal.addEventListener('abort', () => worker.terminate());
  return new Promise<Layout>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Layout>) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}

/** Lanes are numbered by search path, and these two come after them. */
const LANE_TITLES = ['Outside the search paths', 'Unresolved'];

function laneOf({ kind, modules }: TreeNode, { searchPaths }: ImportGraph): number {
  if (kind === 'unresolved') return searchPaths.length + 1;
  const counts = rollups(
    modules,
    ({ length }) => length,
    ({ searchPath }) => searchPath,
  );
  return greatest(counts, ([, count]) => count)?.[0] ?? searchPaths.length;
}

/** Never settles once the signal is aborted. */
export async function draw(
  graph: ImportGraph,
  picture: Picture,
  room: Size,
  inLanes: boolean,
  signal: AbortSignal,
): Promise<Drawing> {
  const ruler = new OffscreenCanvas(1, 1).getContext('2d');
  const labels = picture.nodes.map(labelOf);
  const [titles, subtitles] = (['title', 'subtitle'] as const).map((part) => {
    if (ruler) ruler.font = FONTS[part];
    return labels.map((label) => Math.ceil(ruler?.measureText(label[part]).width ?? 0));
  });
  const positions = new Map(picture.nodes.map((node, index) => [node, index]));
  const arrows = picture.links.map(({ from, to, imports }) => ({
    from: positions.get(from) ?? 0,
    to: positions.get(to) ?? 0,
    weight: imports.length,
  }));
  const nodes = picture.nodes.map((node, index) => {
    const side = node.kind === 'first-party' ? 'own' : 'outside';
    return {
      width:
        Math.max(titles[index], subtitles[index]) +
        PADDING[side] +
        (node.children.length > 0 ? PADDING.toggle : 0),
      height: HEIGHTS[side],
      band: inLanes ? laneOf(node, graph) : Number(side === 'outside'),
    };
  });
  const { boxes, bands, strongest, width, height } = await inWorker(
    { nodes, arrows, room, titled: inLanes },
    signal,
  );
  const [strong, isInCycle] = [new Set(strongest), cycleTest(graph)];
  const titleOf = (band: number): string =>
    [...graph.searchPaths.map(nameOfSearchPath), ...LANE_TITLES][band];
  return {
    width,
    height,
    nodes: picture.nodes.map((node, index) => ({ node, ...labels[index], ...boxes[index] })),
    links: picture.links.map((link, index) => ({
      link,
      path: curve(boxes[arrows[index].from], boxes[arrows[index].to]),
      timing: linkTiming(link),
      inCycle: link.imports.some(isInCycle),
      isStrong: strong.has(index),
    })),
    lanes: inLanes ? bands.map((band) => ({ ...band, title: titleOf(band.band) })) : [],
  };
}
