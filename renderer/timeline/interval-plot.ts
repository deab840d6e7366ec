import { pixelsPerSecond, xOf, type Sheet } from '@renderer/ecg/paper';
import { rgbOf } from '@shared/charts/theme';
import { BeatLabel, beatRange } from '@shared/model/beats';
import type { BeatSeries } from '@shared/rhythm/beat-series';
import { drawPlotFrame, yOf } from './plot-frame';

/** Intervals beyond these lie on the edge. */
const LIMITS_S = { min: 0.2, max: 1.8 };
const MOST_LARGE_DOTS = 300;
const MOST_DOTS = 5000;
/** More beats than this are thinned, which keeps a frame quick for weeks of recording. */
const MOST_COUNTED = 250_000;
/** A pixel is fully dark when it holds this share of its column's beats. */
const DARK_SHARE = 0.1;
const FAINTEST_OPACITY = 0.2;
/** Ectopic beats lend a pixel their colour when they make up this share of it. */
const ECTOPIC_SHARE = 0.3;

const withinLimits = (intervalS: number): number => Math.min(LIMITS_S.max, Math.max(LIMITS_S.min, intervalS));

function drawDots(sheet: Sheet, { timeS, rrS, label }: BeatSeries, from: number, to: number): void {
  const sidePx = to - from < MOST_LARGE_DOTS ? 4 : 2;
  for (let i = from; i < to; i++) {
    sheet.context.fillStyle = sheet.theme.beats[label[i]];
    const y = yOf(sheet, LIMITS_S, withinLimits(rrS[i]));
    sheet.context.fillRect(xOf(sheet, timeS[i]) - sidePx / 2, y - sidePx / 2, sidePx, sidePx);
  }
}

function drawDensity(sheet: Sheet, { timeS, rrS, label }: BeatSeries, from: number, to: number): void {
  const [width, height] = [sheet.right - sheet.left, sheet.bottom - sheet.top].map(Math.ceil);
  const counts = new Uint16Array(width * height);
  const ectopicCounts = new Uint16Array(counts.length);
  const ectopicLabels = new Uint8Array(counts.length);
  const stride = Math.ceil((to - from) / MOST_COUNTED) | 1;
  const columnsPerS = pixelsPerSecond(sheet);
  const rowsPerS = (height - 1) / (LIMITS_S.max - LIMITS_S.min);
  const { startS } = sheet.span;
  for (let i = from; i < to; i += stride) {
    if (Number.isNaN(rrS[i])) continue;
    const row = Math.round((LIMITS_S.max - withinLimits(rrS[i])) * rowsPerS);
    const pixel = row * width + Math.floor((timeS[i] - startS) * columnsPerS);
    counts[pixel]++;
    if (label[i] === BeatLabel.normal) continue;
    ectopicCounts[pixel]++;
    ectopicLabels[pixel] = label[i];
  }

  const image = new ImageData(width, height);
  const { data } = image;
  const colours = sheet.theme.beats.map(rgbOf);
  const darkCount = Math.max(1.5, (DARK_SHARE * (to - from)) / stride / width);
  for (let pixel = 0; pixel < counts.length; pixel++) {
    if (counts[pixel] === 0) continue;
    const isEctopic = ectopicCounts[pixel] >= ECTOPIC_SHARE * counts[pixel];
    const colour = colours[isEctopic ? ectopicLabels[pixel] : BeatLabel.normal];
    for (let channel = 0; channel < 3; channel++) data[4 * pixel + channel] = colour[channel];
    data[4 * pixel + 3] = 255 * (isEctopic ? 1 : FAINTEST_OPACITY + counts[pixel] / darkCount);
  }
  const layer = new OffscreenCanvas(width, height);
  layer.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
  sheet.context.imageSmoothingEnabled = false;
  sheet.context.drawImage(layer, sheet.left, sheet.top);
}

/** Every RR interval against time: sinus rhythm is a thin line, AF a cloud, and ectopic beats lie apart. */
export function drawIntervalPlot(sheet: Sheet, series: BeatSeries): void {
  drawPlotFrame(sheet, 'RR (s)', LIMITS_S, [0.2, 0.5, 1]);
  const { from, to } = beatRange(series.timeS, sheet.span);
  (to - from <= MOST_DOTS ? drawDots : drawDensity)(sheet, series, from, to);
}
