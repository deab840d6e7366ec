import type { Size } from '@renderer/composables/use-canvas';

const GUTTER_PX = 58;
const EDGE_PX = 12;
const AXIS_PX = 22;
const LANE_PX = 14;
const PLOT_GAP_PX = 8;

export interface Row {
  top: number;
  bottom: number;
}

export type Plot = 'rate' | 'intervals';

export interface TimelineLayout {
  left: number;
  right: number;
  plots: Row[];
  lanes: Row[];
  /** Plots and lanes together; the clock axis lies beneath. */
  body: Row;
}

export function layOutTimeline(
  { width, height }: Size,
  plotCount: number,
  laneCount: number,
): TimelineLayout {
  const bottom = Math.floor(height) - AXIS_PX;
  const lanesTop = bottom - laneCount * LANE_PX;
  const rows = (count: number, top: number, pitch: number, gap: number): Row[] =>
    Array.from({ length: count }, (_, row) => ({
      top: top + row * pitch,
      bottom: top + (row + 1) * pitch - gap,
    }));
  return {
    left: GUTTER_PX,
    right: Math.max(GUTTER_PX + 1, Math.floor(width) - EDGE_PX),
    plots: rows(plotCount, 2, Math.max(2 * PLOT_GAP_PX, Math.floor(lanesTop / plotCount)), PLOT_GAP_PX),
    lanes: rows(laneCount, lanesTop, LANE_PX, 3),
    body: { top: 2, bottom },
  };
}
