import { least } from 'd3';
import { type Box, centreOf } from './layout/model';

/** The way that each arrow key points. */
export const ARROW_KEYS: Readonly<Partial<Record<string, readonly [x: number, y: number]>>> = {
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
};

/** The next box in a direction. Left and right stay in the row, and up and down skip none, so every box can be reached. */
export function nextBox<Each extends Box>(
  boxes: readonly Each[],
  from: Box,
  [dx, dy]: readonly [number, number],
): Each | undefined {
  const across = (box: Box): number => centreOf(box) - centreOf(from);
  const ahead = boxes.filter((box) =>
    dy === 0 ? box.y === from.y && across(box) * dx > 0 : (box.y - from.y) * dy > 0,
  );
  return least(ahead, (a, b) => (a.y - b.y) * dy || Math.abs(across(a)) - Math.abs(across(b)));
}
