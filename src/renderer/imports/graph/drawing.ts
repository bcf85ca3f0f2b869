/** Turns a picture into shapes. */
import { path, sort } from 'd3';
import { formatCount } from '../../components/format';
import { sharedPackage, type TreeNode } from './hierarchy';
import { inWorker } from './layout/in-worker';
import type { Box, Curve, Size } from './layout/model';
import { type Link, linkTiming, sizeOf, type Timing } from './picture';
import { type Frame, type Scene, structureOf } from './structure';

export interface Label {
  readonly title: string;
  /** How many modules or packages a closed node holds, or empty. */
  readonly count: string;
}

export interface DrawnNode extends Label, Box {
  readonly node: TreeNode;
}

export interface DrawnFrame extends Box {
  readonly frame: Frame;
  readonly titleWidth: number;
}

/** `against` marks imports that run on load and go against the layers, or that a cycle should lose. */
export type Tone = 'plain' | 'stressed' | 'against';

export interface DrawnLink {
  readonly link: Link;
  readonly path: string;
  readonly timing: Timing;
  readonly tone: Tone;
  readonly width: number;
  /** The imports in the other direction, which get an arrowhead at the line's start. */
  readonly reverse: { readonly link: Link; readonly tone: Tone } | null;
  /** It is left out until one of its nodes is pointed at. */
  readonly isImplied: boolean;
}

export interface Drawing extends Size {
  readonly nodes: readonly DrawnNode[];
  readonly links: readonly DrawnLink[];
  /** Outer ones first. */
  readonly frames: readonly DrawnFrame[];
}

const LONGEST_LABEL = 40;
const FEW_NODES = 6;
/** These must agree with the styles of GraphNode and GraphFrame. */
const FONTS = {
  title: '500 13px "Inter Variable"',
  count: '11px "Inter Variable"',
  frame: '600 13px "Inter Variable"',
};
const NODE = { height: 26, padding: 20, toggle: 22 };
const FRAME = { height: 26, padding: 20, toggle: 18 };

const shorten = (text: string): string =>
  text.length > LONGEST_LABEL ? `…${text.slice(1 - LONGEST_LABEL)}` : text;

/** Without frames, a name must say where it belongs. Among many, the package that all share goes without saying. */
function flatTitles(nodes: readonly TreeNode[]): (node: TreeNode) => string {
  const own = nodes.filter(({ kind }) => kind === 'first-party').map(({ name }) => name);
  const shared = own.length > FEW_NODES ? `${sharedPackage(own)}.` : '.';
  return ({ name, kind }) =>
    kind === 'first-party' && shared !== '.' && name.startsWith(shared) ? name.slice(shared.length) : name;
}

function pathOf(curves: readonly Curve[]): string {
  const drawn = path();
  drawn.moveTo(...curves[0][0]);
  for (const [, first, second, end] of curves) drawn.bezierCurveTo(...first, ...second, ...end);
  return drawn.toString();
}

/** Never settles once the signal is aborted. */
export async function draw(scene: Scene, room: Size, signal: AbortSignal): Promise<Drawing> {
  const { picture, narrowed, inLanes } = scene;
  const ruler = new OffscreenCanvas(1, 1).getContext('2d');
  const measure = (text: string, font: string): number => {
    if (ruler && ruler.font !== font) ruler.font = font;
    return Math.ceil(ruler?.measureText(text).width ?? 0);
  };
  const titleOf = narrowed || inLanes ? flatTitles(picture.nodes) : ({ title }: TreeNode): string => title;
  const labelOf = (node: TreeNode): Label => ({
    title: shorten(titleOf(node)),
    count: node.children.length > 0 ? formatCount(sizeOf(node, picture)) : '',
  });
  const { frames, items, arrows } = structureOf(scene, (item) => {
    if ('folder' in item)
      return {
        width: measure(item.title, FONTS.frame) + FRAME.padding + (item.folder ? FRAME.toggle : 0),
        height: FRAME.height,
      };
    const { title, count } = labelOf(item);
    const width =
      measure(title, FONTS.title) + NODE.padding + (count ? measure(count, FONTS.count) + NODE.toggle : 0);
    return { width, height: NODE.height };
  });
  const isLoose = narrowed?.bands !== undefined;
  const { boxes, lines, width, height } = await inWorker({ items, arrows, room, isLoose }, signal);

  const toneOf = (link: Link, isAgainst: boolean): Tone => {
    if (narrowed)
      return narrowed.cut?.has(link) ? 'against' : narrowed.stressed.has(link) ? 'stressed' : 'plain';
    return isAgainst && !inLanes && linkTiming(link) === 'load' ? 'against' : 'plain';
  };
  const links = lines.map(({ main, reverse, isAgainst, isDrawn, curves }): DrawnLink => {
    const link = picture.links[main];
    const back = reverse === null ? null : picture.links[reverse];
    return {
      link,
      path: pathOf(curves),
      timing: linkTiming(link),
      tone: toneOf(link, isAgainst),
      width: Math.min(
        4.5,
        (narrowed?.stressed.has(link) ? 1.6 : 0.9) + 0.36 * Math.log2(link.imports.length),
      ),
      reverse: back && { link: back, tone: toneOf(back, !isAgainst) },
      isImplied: !isDrawn,
    };
  });
  const first = picture.nodes.length;
  return {
    width,
    height,
    nodes: picture.nodes.map((node, index) => ({ node, ...labelOf(node), ...boxes[index] })),
    links: sort(links, ({ tone }) => tone !== 'plain'),
    frames: sort(
      frames.map((frame, index) => ({
        frame,
        titleWidth: items[first + index].width,
        ...boxes[first + index],
      })),
      ({ y }) => y,
    ),
  };
}
