const GUTTER_PX = 58;
const EDGE_PX = 12;
const AXIS_PX = 22;
const LANE_PX = 14;
const LANE_GAP_PX = 3;
const PLOT_GAP_PX = 8;
const TOP_PX = 2;

export interface Row {
  top: number;
  bottom: number;
}

export type Plot = 'rate' | 'intervals';

const rows = (count: number, top: number, pitch: number, gap: number): Row[] =>
  Array.from({ length: count }, (_, row) => ({
    top: top + row * pitch,
    bottom: top + (row + 1) * pitch - gap,
  }));

export const plotEdges = (width: number): { left: number; right: number } => ({
  left: GUTTER_PX,
  right: Math.max(GUTTER_PX + 1, Math.floor(width) - EDGE_PX),
});

export const layOutPlots = (height: number, count: number): Row[] =>
  rows(count, TOP_PX, Math.max(2 * PLOT_GAP_PX, Math.floor(height / count)), PLOT_GAP_PX);

/** The plots take what the lanes leave. `body` is both together, and the clock axis lies beneath it. */
export function layOutTimeline(
  height: number,
  laneCount: number,
): { lanesTop: number; lanes: Row[]; body: Row } {
  const bottom = Math.floor(height) - AXIS_PX;
  const lanesTop = bottom - laneCount * LANE_PX;
  return { lanesTop, lanes: rows(laneCount, lanesTop, LANE_PX, LANE_GAP_PX), body: { top: TOP_PX, bottom } };
}
