/** Describes a picture to the layout: which frames hold its nodes, and how much each link counts. */
import { greatest, rollups, sum } from 'd3';
import type { ImportGraph } from '../../../../core/inspect/imports/graph';
import { nameOfSearchPath } from '../wording';
import { NODE_KINDS, type TreeNode } from './hierarchy';
import { type Arrow, type Size, type Structure, TOP } from './layout/model';
import type { Narrowed } from './lenses';
import { type Link, linkTiming, type Picture, TIMING_ORDER, timingOf } from './picture';

/** A box around nodes: an open folder, or the lane of a search path. */
export interface Frame {
  readonly id: string;
  readonly title: string;
  readonly folder: TreeNode | null;
  readonly parent: Frame | null;
  readonly band: number;
}

export interface Scene {
  readonly graph: ImportGraph;
  readonly picture: Picture;
  readonly narrowed: Narrowed | null;
  readonly inLanes: boolean;
}

export interface Framed extends Structure {
  /** The items are the picture's nodes and then these. */
  readonly frames: readonly Frame[];
}

/** What runs on load is what a project is built of, so the other imports give way when a cycle is put in layers. */
const TIMING_WEIGHTS = { load: 1, deferred: 0.15, 'type-only': 0.05 };
const CUT_WEIGHT = 1e-6;

const bandOfKind = ({ kind }: TreeNode): number => Number(kind !== 'first-party');

function frameOfFolder(folder: TreeNode | null): Frame | null {
  return (
    folder && {
      id: folder.id,
      title: folder.title,
      folder,
      parent: frameOfFolder(folder.parent),
      band: bandOfKind(folder),
    }
  );
}

/** Lanes go in search order, and what no search path serves comes after them. */
function laneOf(node: TreeNode, { graph: { searchPaths }, picture }: Scene): Frame {
  const counts = rollups(
    picture.members.get(node) ?? [],
    ({ length }) => length,
    ({ searchPath }) => searchPath,
  );
  const isAbsent = node.kind === 'unresolved' || node.kind === 'unreported';
  const band = greatest(counts, ([, count]) => count)?.[0] ?? searchPaths.length + Number(isAbsent);
  const title = [...searchPaths.map(nameOfSearchPath), 'Outside the search paths', NODE_KINDS.unresolved][
    band
  ];
  return { id: `lane:${band}`, title, folder: null, parent: null, band };
}

function arrowOf(link: Link, narrowed: Narrowed | null, positions: ReadonlyMap<TreeNode, number>): Arrow {
  const isCut = narrowed?.cut?.has(link);
  const isAside = link.to.kind !== 'first-party' || (narrowed !== null && !narrowed.loop);
  return {
    from: positions.get(link.from) ?? 0,
    to: positions.get(link.to) ?? 0,
    // With the cut links weightless, they are the ones that point up.
    weight: isCut ? CUT_WEIGHT : sum(link.imports, (each) => TIMING_WEIGHTS[timingOf(each)]),
    lateness: TIMING_ORDER.indexOf(linkTiming(link)),
    priority: isCut || narrowed?.stressed.has(link) ? 'always' : isAside ? 'only-if-needed' : undefined,
  };
}

export function structureOf(scene: Scene, sizeOf: (item: TreeNode | Frame) => Size): Framed {
  const { picture, narrowed, inLanes } = scene;
  const frames: Frame[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (frame: Frame | null): number => {
    if (frame === null) return TOP;
    if (!numbers.has(frame.id)) {
      numbers.set(frame.id, picture.nodes.length + frames.length);
      frames.push(frame);
      numberOf(frame.parent);
    }
    return numbers.get(frame.id) ?? TOP;
  };
  const nodes = picture.nodes.map((node) => ({
    ...sizeOf(node),
    parent: numberOf(inLanes ? laneOf(node, scene) : narrowed ? null : frameOfFolder(node.parent)),
    band: narrowed?.bands?.get(node) ?? bandOfKind(node),
  }));
  const positions = new Map(picture.nodes.map((node, index) => [node, index]));
  return {
    frames,
    items: [
      ...nodes,
      ...frames.map((frame) => ({ ...sizeOf(frame), parent: numberOf(frame.parent), band: frame.band })),
    ],
    arrows: picture.links.map((link) => arrowOf(link, narrowed, positions)),
  };
}
