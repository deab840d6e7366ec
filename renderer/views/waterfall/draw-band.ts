import { drawPixels } from '@renderer/ecg/draw-pixels';
import { fillSpan, setText, xOf, type Sheet } from '@renderer/ecg/paper';
import { nameSpan } from '@renderer/ecg/rhythm-marks';
import { withOpacity } from '@shared/charts/theme';
import { traceOf, type BeatStack, type Reach } from '@shared/explore/beat-stack';
import { BEAT_SYMBOLS, BeatLabel, BeatOrigin, firstAtOrAfter } from '@shared/model/beats';
import { EPISODE_NAMES } from '@shared/model/episodes';
import type { Review } from '@shared/model/review';
import { clip } from '@shared/model/span';
import { shadeOf, shadesOf } from './colours';

/** The beats on show, which may be those of one label. */
type Shown = Pick<Review, 'beats' | 'episodes'>;

export const REACH: Reach = { beforeS: 0.36, afterS: 0.48 };

/** Above the columns. */
const LABEL_ROW_PX = 20;
/** Beneath them. */
const EPISODE_ROW_PX = 14;
const TICK_PX = 5;
const LEAST_LETTER_SPACING_PX = 9;
const AXIS_TICKS_S = [-0.2, 0, 0.2, 0.4];

/** A pixel for each sample: a column for each beat, with time running down. */
function columnsImage(
  sheet: Sheet,
  stack: BeatStack,
  first: number,
  count: number,
  scaleMv: number,
): ImageData {
  const image = new ImageData(count, stack.samplesPerBeat);
  const pixels = new Uint32Array(image.data.buffer);
  const shades = new Uint32Array(
    Uint8Array.from(shadesOf(sheet.theme).flatMap((rgb) => [...rgb, 255])).buffer,
  );
  const [sign, sizeMv] = [Math.sign(scaleMv), Math.abs(scaleMv)];
  for (let column = 0; column < count; column++) {
    const trace = traceOf(stack, 0, first + column);
    for (let row = 0; row < trace.length; row++)
      if (!Number.isNaN(trace[row]))
        pixels[row * count + column] = shades[shadeOf(sign * trace[row], sizeMv)];
  }
  return image;
}

function drawAxis(plot: Sheet): void {
  for (const sinceMarkS of AXIS_TICKS_S) {
    const y =
      plot.top + ((plot.bottom - plot.top) * (sinceMarkS + REACH.beforeS)) / (REACH.beforeS + REACH.afterS);
    setText(plot, plot.theme.mutedText, 'right');
    plot.context.fillText(
      sinceMarkS === 0 ? 'R' : `${sinceMarkS > 0 ? '+' : '−'}${Math.abs(sinceMarkS)} s`,
      plot.left - 8,
      y,
    );
    plot.context.fillRect(plot.left - 4, Math.round(y), 4, 1);
  }
}

/** A tick for each beat that is not plainly normal, and its letter where there is room. The reviewer's are underlined. */
function drawLabels(sheet: Sheet, { label, origin }: Review['beats']): void {
  const { context, span, theme } = sheet;
  const tickRow = { ...sheet, top: sheet.top + LABEL_ROW_PX - TICK_PX, bottom: sheet.top + LABEL_ROW_PX - 1 };
  let lastLetterX = -Infinity;
  for (let beat = span.startS; beat < Math.min(span.endS, label.length); beat++) {
    const isReviewers = origin[beat] === BeatOrigin.reviewer;
    if (label[beat] === BeatLabel.normal && !isReviewers) continue;
    fillSpan(tickRow, { startS: beat, endS: beat + 1 }, theme.beats[label[beat]]);
    const x = xOf(sheet, beat + 0.5);
    if (x - lastLetterX < LEAST_LETTER_SPACING_PX) continue;
    lastLetterX = x;
    setText(sheet, theme.beats[label[beat]], 'center', 600);
    context.fillText(BEAT_SYMBOLS[label[beat]], x, tickRow.top - 7);
    if (isReviewers) context.fillRect(x - 4, tickRow.top - 2, 8, 1);
  }
}

function drawEpisodes(row: Sheet, { beats: { timeS }, episodes }: Shown): void {
  const shown = { startS: timeS[row.span.startS], endS: timeS[row.span.endS] ?? Infinity };
  for (const episode of clip(episodes, shown)) {
    const beats = {
      startS: firstAtOrAfter(timeS, episode.startS),
      endS: firstAtOrAfter(timeS, episode.endS),
    };
    const colour = row.theme.episodes[episode.type];
    fillSpan(row, beats, withOpacity(colour, 0.16));
    nameSpan(row, beats, EPISODE_NAMES[episode.type], colour, (row.top + row.bottom) / 2 + 0.5);
  }
}

/** One band of the page, whose span counts beats. `stack` holds one lead from `firstBeat` on; a negative scale inverts it. */
export function drawBand(
  sheet: Sheet,
  review: Shown,
  stack: BeatStack,
  firstBeat: number,
  scaleMv: number,
): void {
  const { startS: from, endS: to } = sheet.span;
  const count = Math.min(to, firstBeat + stack.timesS.length) - from;
  if (count <= 0) return;
  const plot = { ...sheet, top: sheet.top + LABEL_ROW_PX, bottom: sheet.bottom - EPISODE_ROW_PX };
  const image = columnsImage(sheet, stack, from - firstBeat, count, scaleMv);
  drawPixels(sheet.context, image, { ...plot, right: xOf(sheet, from + count) });
  drawAxis(plot);
  drawLabels(sheet, review.beats);
  drawEpisodes({ ...sheet, top: plot.bottom }, review);
}
