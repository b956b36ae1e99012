/** Where a popover goes. Coordinates are the viewport's, from its upper-left corner. */
import { Edge, type Size } from './model.js';

export type Box = readonly [left: number, top: number, width: number, height: number];

interface Placement {
  readonly corner: readonly number[];
  readonly edge: Edge;
  /** How far along the side that faces the area the arrow's tip is. */
  readonly arrow: number;
}

/** Between the area and the popover: the arrow fills it. */
const GAP = 9;
/** Kept free at the viewport's sides. */
const MARGIN = 6;
/** Keeps the arrow off the rounded corners. */
const ARROW_INSET = 18;

/** `least` wins if there is no room. */
function clamp(value: number, least: number, most: number): number {
  return Math.max(Math.min(value, most), least);
}

export function keepInViewport(corner: readonly number[], size: Size, viewport: Size): number[] {
  return corner.map((start, axis) => Math.round(clamp(start, MARGIN, viewport[axis] - size[axis] - MARGIN)));
}

export function place(area: Box, size: Size, preferred: Edge, viewport: Size): Placement {
  const across = preferred % 2;
  const along = 1 - across;
  const isBefore = (edge: Edge): boolean => edge === Edge.Left || edge === Edge.Top;
  const startAt = (edge: Edge): number =>
    area[across] + (isBefore(edge) ? -GAP - size[across] : area[across + 2] + GAP);
  const fits = (edge: Edge): boolean =>
    isBefore(edge) ? startAt(edge) >= 0 : startAt(edge) + size[across] <= viewport[across];
  const opposite: Edge = (preferred + 2) % 4;
  const edge = !fits(preferred) && fits(opposite) ? opposite : preferred;
  const middle = area[along] + area[along + 2] / 2;
  const ideal = [0, 1].map((axis) => (axis === across ? startAt(edge) : middle - size[along] / 2));
  const corner = keepInViewport(ideal, size, viewport);
  const inset = Math.min(ARROW_INSET, size[along] / 2);
  return { corner, edge, arrow: clamp(middle - corner[along], inset, size[along] - inset) };
}
