import { xOf, type Sheet } from '@renderer/ecg/paper';
import { rgbOf } from '@shared/charts/theme';
import { BeatLabel, beatRange } from '@shared/model/beats';
import { lengthS } from '@shared/model/span';
import type { BeatSeries } from '@shared/rhythm/beat-series';
import { drawPlotFrame, yOf } from './plot-frame';

/** Intervals beyond these lie on the edge. */
const LIMITS_S = { min: 0.2, max: 1.8 };
const NORMAL = BeatLabel.normal;
/** A wider plot has cells of two pixels, which keeps a single beat visible and a frame quick. */
const WIDEST_FINE_PLOT_PX = 1300;
const MOST_LARGE_DOTS = 300;
const MOST_DOTS = 3000;
/** More beats than this are thinned, which keeps a frame quick for weeks of recording. */
const MOST_COUNTED = 150_000;
/** A cell is fully dark when it holds this share of its column's beats. */
const DARK_SHARE = 0.07;
const FAINTEST_OPACITY = 0.2;
/** Ectopic beats lend a cell their colour when they make up this share of it. */
const ECTOPIC_SHARE = 0.3;

const withinLimits = (intervalS: number): number => Math.min(LIMITS_S.max, Math.max(LIMITS_S.min, intervalS));

function drawDots(sheet: Sheet, { timeS, rrS, label }: BeatSeries, from: number, to: number): void {
  const sidePx = to - from < MOST_LARGE_DOTS ? 4 : 2;
  for (let i = from; i < to; i++) {
    if (i === from || label[i] !== label[i - 1]) sheet.context.fillStyle = sheet.theme.beats[label[i]];
    const y = yOf(sheet, LIMITS_S, withinLimits(rrS[i]));
    sheet.context.fillRect(
      Math.round(xOf(sheet, timeS[i]) - sidePx / 2),
      Math.round(y - sidePx / 2),
      sidePx,
      sidePx,
    );
  }
}

interface Cells {
  columnCount: number;
  rowCount: number;
  counts: Uint16Array;
  ectopicCounts: Uint16Array;
  /** Of the last ectopic beat in each cell. */
  ectopicLabels: Uint8Array;
  /** The cells that hold any beat. */
  filled: number[];
  darkCount: number;
}

function countBeats(sheet: Sheet, { timeS, rrS, label }: BeatSeries, from: number, to: number): Cells {
  const cellPx = sheet.right - sheet.left > WIDEST_FINE_PLOT_PX ? 2 : 1;
  const columnCount = Math.ceil((sheet.right - sheet.left) / cellPx);
  const rowCount = Math.ceil((sheet.bottom - sheet.top) / cellPx);
  const counts = new Uint16Array(columnCount * rowCount);
  const ectopicCounts = new Uint16Array(counts.length);
  const ectopicLabels = new Uint8Array(counts.length);
  const filled: number[] = [];
  // An odd stride does not fall in step with bigeminy.
  const stride = Math.ceil((to - from) / MOST_COUNTED) | 1;
  const columnsPerS = columnCount / lengthS(sheet.span);
  const rowsPerS = (rowCount - 1) / (LIMITS_S.max - LIMITS_S.min);
  const { startS } = sheet.span;
  for (let i = from; i < to; i += stride) {
    if (Number.isNaN(rrS[i])) continue;
    const row = ((LIMITS_S.max - withinLimits(rrS[i])) * rowsPerS + 0.5) | 0;
    const cell = row * columnCount + (((timeS[i] - startS) * columnsPerS) | 0);
    if (counts[cell]++ === 0) filled.push(cell);
    if (label[i] === NORMAL) continue;
    ectopicCounts[cell]++;
    ectopicLabels[cell] = label[i];
  }
  const darkCount = Math.max(1.5, (DARK_SHARE * cellPx * (to - from)) / stride / columnCount);
  return { columnCount, rowCount, counts, ectopicCounts, ectopicLabels, filled, darkCount };
}

function paintCells(cells: Cells, colours: number[][]): ImageData {
  const { counts, ectopicCounts, ectopicLabels, filled, darkCount } = cells;
  const image = new ImageData(cells.columnCount, cells.rowCount);
  const { data } = image;
  for (let i = 0; i < filled.length; i++) {
    const cell = filled[i];
    const isEctopic = ectopicCounts[cell] >= ECTOPIC_SHARE * counts[cell];
    const colour = colours[isEctopic ? ectopicLabels[cell] : NORMAL];
    for (let channel = 0; channel < 3; channel++) data[4 * cell + channel] = colour[channel];
    data[4 * cell + 3] = 255 * (isEctopic ? 1 : FAINTEST_OPACITY + counts[cell] / darkCount);
  }
  return image;
}

const layer = new OffscreenCanvas(1, 1);

function drawDensity(sheet: Sheet, series: BeatSeries, from: number, to: number): void {
  const image = paintCells(countBeats(sheet, series, from, to), sheet.theme.beats.map(rgbOf));
  if (layer.width !== image.width || layer.height !== image.height)
    Object.assign(layer, { width: image.width, height: image.height });
  layer.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
  sheet.context.imageSmoothingEnabled = false;
  sheet.context.drawImage(layer, sheet.left, sheet.top, sheet.right - sheet.left, sheet.bottom - sheet.top);
}

/** Every RR interval against time: sinus rhythm is a thin line, AF a cloud, and ectopic beats lie apart. */
export function drawIntervalPlot(sheet: Sheet, series: BeatSeries): void {
  drawPlotFrame(sheet, 'RR (s)', LIMITS_S, [0.2, 0.5, 1]);
  const { from, to } = beatRange(series.timeS, sheet.span);
  (to - from <= MOST_DOTS ? drawDots : drawDensity)(sheet, series, from, to);
}
