import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut, lineUp } from './layout';
import { TOP } from './model';

const room = { width: 900, height: 600 };
const node = (parent = TOP, band = 0) => ({ width: 80, height: 26, parent, band });
const arrow = (from, to, weight = 1) => ({ from, to, weight, lateness: 0 });

/** Frames inside frames, nodes in any of them, and arrows between any two nodes. */
const requests = fc
  .record({
    frames: fc.array(fc.record({ parent: fc.nat(), width: fc.integer({ min: 30, max: 200 }) }), {
      maxLength: 5,
    }),
    nodes: fc.array(fc.record({ parent: fc.nat(), width: fc.integer({ min: 30, max: 220 }) }), {
      minLength: 2,
      maxLength: 36,
      size: 'max',
    }),
    arrows: fc.array(
      fc.record({
        from: fc.nat(),
        to: fc.nat(),
        weight: fc.integer({ min: 1, max: 9 }),
        lateness: fc.nat(2),
      }),
      { maxLength: 110, size: 'max' },
    ),
    isFlat: fc.boolean(),
  })
  .map(({ frames: anyFrames, nodes, arrows, isFlat }) => {
    const frames = isFlat ? [] : anyFrames.slice(0, nodes.length);
    const items = [
      ...frames.map(({ parent, width }, index) => ({
        width,
        height: 24,
        band: 0,
        parent: (parent % (index + 1)) - 1,
      })),
      // The first nodes see to it that no frame is empty.
      ...nodes.map(({ parent, width }, index) => ({
        ...node(index < frames.length ? index : (parent % (frames.length + 1)) - 1),
        width,
      })),
    ];
    const end = (any) => frames.length + (any % nodes.length);
    const distinct = new Map(
      arrows.map((each) => [
        `${end(each.from)} ${end(each.to)}`,
        { ...each, from: end(each.from), to: end(each.to) },
      ]),
    );
    const request = {
      items,
      arrows: [...distinct.values()].filter(({ from, to }) => from !== to),
      room,
      isLoose: false,
    };
    return { request, firstNode: frames.length, layout: layOut(request) };
  });

const SAMPLES = fc.sample(requests, { seed: 20, numRuns: 60 });

function reaches(arrows, start, end) {
  const seen = new Set([start]);
  for (const at of seen) for (const { from, to } of arrows) if (from === at) seen.add(to);
  return seen.has(end);
}

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

function pointsOn(curve) {
  return Array.from({ length: 41 }, (_, step) => {
    const [t, u] = [step / 40, 1 - step / 40];
    const along = (axis) =>
      u ** 3 * curve[0][axis] +
      3 * u * u * t * curve[1][axis] +
      3 * u * t * t * curve[2][axis] +
      t ** 3 * curve[3][axis];
    return { x: along(0), y: along(1), width: 0, height: 0 };
  });
}

test('every import is drawn, or implied by a drawn path that runs no later', () => {
  let leftOut = 0;
  for (const { request, layout } of SAMPLES) {
    const drawn = layout.lines
      .filter(({ isDrawn }) => isDrawn)
      .flatMap(({ main, reverse }) => (reverse === null ? [main] : [main, reverse]))
      .map((index) => request.arrows[index]);
    leftOut += request.arrows.length - drawn.length;
    const lost = request.arrows.filter(
      ({ from, to, lateness }) =>
        !reaches(
          drawn.filter((each) => each.lateness <= lateness),
          from,
          to,
        ),
    );
    expect(lost).toEqual([]);
  }
  expect(leftOut).toBeGreaterThan(100);
});

test('a line is unbroken, joins its two nodes and crosses no other', () => {
  for (const { request, layout, firstNode } of SAMPLES) {
    const faults = layout.lines.flatMap(({ main, curves }) => {
      const { from, to } = request.arrows[main];
      const touches = ([x, y], box) =>
        x >= box.x && x <= box.x + box.width && (y === box.y || y === box.y + box.height);
      const isWhole =
        touches(curves[0][0], layout.boxes[from]) &&
        touches(curves.at(-1)[3], layout.boxes[to]) &&
        curves.slice(1).every((curve, index) => String(curve[0]) === String(curves[index][3]));
      const points = curves.flatMap(pointsOn);
      const crossed = layout.boxes.filter(
        (box, item) =>
          item >= firstNode && item !== from && item !== to && points.some((point) => overlap(point, box)),
      );
      return isWhole && crossed.length === 0 ? [] : { from, to, isWhole, crossed };
    });
    expect(faults).toEqual([]);
  }
});

test('an importer is above what it imports, unless they or the frames around them form a cycle', () => {
  for (const { request, layout } of SAMPLES) {
    const lineage = (item) => (item === TOP ? [TOP] : [...lineage(request.items[item].parent), item]);
    const forks = request.arrows.map(({ from, to }) => {
      const depth = lineage(from).findIndex((item, index) => item !== lineage(to)[index]);
      return { from: lineage(from)[depth], to: lineage(to)[depth] };
    });
    const misplaced = request.arrows.filter(
      ({ from, to }, index) =>
        layout.boxes[from].y >= layout.boxes[to].y && !reaches(forks, forks[index].to, forks[index].from),
    );
    expect(misplaced).toEqual([]);
  }
});

test('items lie inside their frames and do not overlap, the same way each time', () => {
  for (const { request, layout } of SAMPLES) {
    const { items } = request;
    const faults = layout.boxes.filter((box, item) => {
      const outer = layout.boxes[items[item].parent] ?? { ...layout, x: 0, y: 0 };
      const isInside =
        box.x >= outer.x &&
        box.y >= outer.y &&
        box.x + box.width <= outer.x + outer.width &&
        box.y + box.height <= outer.y + outer.height;
      return (
        !isInside ||
        layout.boxes.some(
          (other, at) => at !== item && items[at].parent === items[item].parent && overlap(box, other),
        )
      );
    });
    expect(faults).toEqual([]);
  }
  expect(layOut(SAMPLES[7].request)).toEqual(SAMPLES[7].layout);
});

test('in a cycle the lightest arrow is the one that points up, and both directions share a line', () => {
  const structure = {
    items: [node(), node(), node()],
    arrows: [arrow(2, 0, 5), arrow(0, 1, 5), arrow(1, 2), arrow(1, 0)],
  };
  const { boxes, lines } = layOut({ ...structure, room, isLoose: false });
  expect([0, 1, 2].sort((a, b) => boxes[a].y - boxes[b].y)).toEqual([2, 0, 1]);
  expect(lineUp(structure)).toEqual([2, 0, 1]);
  expect(lines.map(({ main, reverse, isAgainst }) => [main, reverse, isAgainst])).toEqual([
    [0, null, false],
    [1, 3, false],
    [2, null, true],
  ]);
});

test('bands go from the top, whatever the arrows say', () => {
  const { boxes } = layOut({
    items: [node(TOP, 1), node(TOP, 0)],
    arrows: [arrow(0, 1)],
    room,
    isLoose: true,
  });
  expect(boxes[1].y).toBeLessThan(boxes[0].y);
});

test('nothing at all has a layout too', () => {
  expect(layOut({ items: [], arrows: [], room, isLoose: false })).toEqual({
    boxes: [],
    lines: [],
    width: 0,
    height: 0,
  });
});
