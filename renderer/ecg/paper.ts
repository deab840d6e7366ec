import { sharp } from '@renderer/composables/use-canvas';
import type { Theme } from '@shared/charts/theme';
import type { Excerpt } from '@shared/model/signal';
import type { Span } from '@shared/model/span';

/** A rectangle of a canvas across which a span of time runs. */
export interface Sheet {
  context: CanvasRenderingContext2D;
  theme: Theme;
  span: Span;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

type TimeScale = Pick<Sheet, 'span' | 'left' | 'right'>;

export const pixelsPerSecond = ({ span, left, right }: TimeScale): number =>
  (right - left) / (span.endS - span.startS);
export const xOf = (scale: TimeScale, timeS: number): number =>
  scale.left + (timeS - scale.span.startS) * pixelsPerSecond(scale);
export const timeAt = (scale: TimeScale, x: number): number =>
  scale.span.startS + (x - scale.left) / pixelsPerSecond(scale);

export function setText(
  { context, theme }: Pick<Sheet, 'context' | 'theme'>,
  colour: string,
  align: CanvasTextAlign = 'left',
  weight = 400,
): void {
  context.font = `${weight} ${theme.fontSizePx}px ${theme.fontFamily}`;
  context.fillStyle = colour;
  context.textAlign = align;
  context.textBaseline = 'middle';
}

/** Fills the part of a span that is on the sheet, at least `leastWidth` wide. */
export function fillSpan(sheet: Sheet, span: Span, fill: string, leastWidth = 1): void {
  if (span.endS < sheet.span.startS || span.startS > sheet.span.endS) return;
  const left = Math.max(sheet.left, xOf(sheet, span.startS));
  const right = Math.min(sheet.right, xOf(sheet, span.endS));
  sheet.context.fillStyle = fill;
  sheet.context.fillRect(
    sharp(left),
    sheet.top,
    Math.max(leastWidth, sharp(right - left)),
    sheet.bottom - sheet.top,
  );
}

export const drawUpright = (sheet: Sheet, timeS: number, colour: string, width = 1): void =>
  fillSpan(sheet, { startS: timeS, endS: timeS }, colour, width);

const MAJOR_MM = 5;
const LEAST_MINOR_GRID_PX = 3;

/** The millimetre grid, which moves with the signal. */
export function drawGrid(sheet: Sheet, pxPerMm: number): void {
  const { context, theme, left, right, top, bottom } = sheet;
  const rule = (stepPx: number, colour: string): void => {
    context.fillStyle = colour;
    const phasePx = (((xOf(sheet, 0) - left) % stepPx) + stepPx) % stepPx;
    for (let x = left + phasePx; x < right; x += stepPx) context.fillRect(sharp(x), top, 1, bottom - top);
    for (let y = top; y < bottom; y += stepPx) context.fillRect(left, sharp(y), right - left, 1);
  };
  context.fillStyle = theme.ecgPaper;
  context.fillRect(left, top, right - left, bottom - top);
  const hasMinor = pxPerMm >= LEAST_MINOR_GRID_PX;
  if (hasMinor) rule(pxPerMm, theme.ecgMinorGrid);
  rule(MAJOR_MM * pxPerMm, hasMinor ? theme.ecgMajorGrid : theme.ecgMinorGrid);
}

export interface TracePlace {
  lead: number;
  baselineY: number;
  /** Negative inverts the lead. */
  pxPerMv: number;
}

export interface Trace {
  /** The height of the trace at a time; NaN where there is no signal. */
  yAt(timeS: number): number;
}

function meanOf(samples: Float32Array): number {
  let sum = 0;
  let count = 0;
  for (let i = 0; i < samples.length; i++) {
    if (Number.isNaN(samples[i])) continue;
    sum += samples[i];
    count++;
  }
  return sum / count;
}

/** Where samples crowd, each group gives its least and greatest, so that no peak is lost. */
function tracePath(
  context: CanvasRenderingContext2D,
  ys: Float32Array,
  firstX: number,
  stepPx: number,
): void {
  const groupSize = Math.max(1, Math.floor(1 / stepPx));
  let isDown = false;
  const visit = (index: number): void => {
    if (isDown) context.lineTo(firstX + index * stepPx, ys[index]);
    else context.moveTo(firstX + index * stepPx, ys[index]);
    isDown = true;
  };
  for (let from = 0; from < ys.length; from += groupSize) {
    let least = from;
    let greatest = from;
    for (let i = from + 1; i < Math.min(ys.length, from + groupSize); i++) {
      if (ys[i] < ys[least]) least = i;
      if (ys[i] > ys[greatest]) greatest = i;
    }
    if (Number.isNaN(ys[from])) {
      isDown = false;
      continue;
    }
    visit(Math.min(least, greatest));
    if (least !== greatest) visit(Math.max(least, greatest));
  }
}

/** Draws one lead about the mean of what is in view. */
export function drawTrace(sheet: Sheet, excerpt: Excerpt, place: TracePlace, lineWidth = 1.2): Trace {
  const { context, span } = sheet;
  const { startS, sampleRateHz } = excerpt;
  const indexAt = (timeS: number): number => Math.round((timeS - startS) * sampleRateHz);
  const first = Math.max(0, indexAt(span.startS));
  const samples = excerpt.leadsMv[place.lead].subarray(first, Math.max(0, indexAt(span.endS) + 1));
  const meanMv = meanOf(samples);
  const ys = samples.map((mv) => place.baselineY - (mv - meanMv) * place.pxPerMv);
  context.beginPath();
  tracePath(context, ys, xOf(sheet, startS + first / sampleRateHz), pixelsPerSecond(sheet) / sampleRateHz);
  context.strokeStyle = sheet.theme.ecgTrace;
  context.lineWidth = lineWidth;
  context.lineJoin = 'bevel';
  context.stroke();
  return { yAt: (timeS) => ys[indexAt(timeS) - first] ?? NaN };
}

/** Runs `draw` with everything outside the sheet cut off. */
export function drawWithin({ context, left, right, top, bottom }: Sheet, draw: () => void): void {
  context.save();
  context.beginPath();
  context.rect(left, top, right - left, bottom - top);
  context.clip();
  draw();
  context.restore();
}
