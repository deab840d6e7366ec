import { sharp } from '@renderer/composables/use-canvas';
import { clockTicks } from '@shared/charts/axes';
import type { Review } from '@shared/model/review';
import type { Excerpt } from '@shared/model/signal';
import {
  drawGrid,
  drawTrace,
  drawWithin,
  setText,
  xOf,
  type Sheet,
  type Trace,
  type TracePlace,
} from './paper';
import { shadeFaults } from './rhythm-marks';
import { PX_PER_MM } from './strip-layout';

const CALIBRATION_WIDTH_PX = 5 * PX_PER_MM;
const TIME_LABEL_SPACING_PX = 170;

/** The grid, with the pulse of 1 mV and the name of each lead in the margin. */
export function drawPaper(sheet: Sheet, review: Review, places: TracePlace[]): void {
  const { context, theme } = sheet;
  drawGrid(sheet, PX_PER_MM);
  const rowPx = (sheet.bottom - sheet.top) / places.length;
  places.forEach(({ lead, pxPerMv }, row) => {
    const top = sheet.top + row * rowPx;
    const heightPx = Math.abs(pxPerMv);
    const footY = Math.round(Math.min(top + rowPx - 16, top + (rowPx + heightPx) / 2));
    const [x, y] = [(sheet.left - CALIBRATION_WIDTH_PX) / 2 + 0.5, footY + 0.5];
    // Where rows are too low for a pulse each, the last stands for all.
    if (heightPx + 16 < rowPx || row === places.length - 1) {
      context.strokeStyle = theme.mutedText;
      context.lineWidth = 1;
      context.stroke(new Path2D(`M${x - 6} ${y}h6v${-heightPx}h${CALIBRATION_WIDTH_PX}v${heightPx}h6`));
    }
    setText(sheet, theme.text, 'center', 600);
    const name = `${pxPerMv < 0 ? '−' : ''}${review.recording.leads[lead].name}`;
    context.fillText(name, sheet.left / 2, footY + 9, sheet.left - 4);
    shadeFaults({ ...sheet, top, bottom: top + rowPx }, review.leadFaults[lead] ?? []);
  });
}

export function drawTraces(sheet: Sheet, excerpt: Excerpt, places: TracePlace[]): Trace[] {
  let traces: Trace[] = [];
  const second = { ...sheet, theme: { ...sheet.theme, ecgTrace: sheet.theme.ecgSecondTrace } };
  drawWithin(
    sheet,
    () => (traces = places.map((place, row) => drawTrace(row % 2 ? second : sheet, excerpt, place))),
  );
  return traces;
}

/** Clock times beneath `y`, and at the right how the strip is scaled. */
export function drawTimeAxis(sheet: Sheet, review: Review, y: number, scale: string): void {
  const { context, theme, span } = sheet;
  setText(sheet, theme.mutedText, 'right');
  context.fillText(scale, sheet.right - 8, y + 9);
  const lastX = sheet.right - context.measureText(scale).width - 72;
  context.textAlign = 'left';
  const recorded = {
    startS: Math.max(0, span.startS),
    endS: Math.min(review.recording.durationS, span.endS),
  };
  const mostTicks = (sheet.right - sheet.left) / TIME_LABEL_SPACING_PX;
  for (const [timeS, label] of clockTicks(review.recording.start, recorded, mostTicks)) {
    const x = sharp(xOf(sheet, timeS));
    if (x > lastX) break;
    context.fillRect(x, y, 1, 6);
    context.fillText(label, x + 4, y + 9);
  }
}
