import { fillSpan, setText, timeAt, xOf, type Sheet } from '@renderer/ecg/paper';
import { FAULT_NAMES, withOrigin } from '@renderer/ecg/rhythm-marks';
import type { BandStretch } from '@renderer/views/view-definition';
import { withOpacity } from '@shared/charts/theme';
import { BEAT_NAMES, BEAT_SYMBOLS, BeatLabel, firstAtOrAfter, nearestBeat } from '@shared/model/beats';
import { formatDuration } from '@shared/model/clock';
import { EPISODE_NAMES, type EpisodeType } from '@shared/model/episodes';
import type { Findings } from '@shared/model/findings';
import type { Review } from '@shared/model/review';
import { clip, firstEndingAfter, holds, lengthS, type Span } from '@shared/model/span';

export interface LaneItem extends Span {
  name: string;
}

/** A row of the timeline. */
export interface Lane {
  title: string;
  draw(sheet: Sheet): void;
  itemNear(timeS: number, toleranceS: number): LaneItem | undefined;
}

export const RHYTHM_LANE = 'Rhythm';

const EPISODE_SIGNS: Record<EpisodeType, string> = {
  af: 'AF',
  flutter: 'Flutter',
  svt: 'SVT',
  vt: 'VT',
  vf: 'VF',
  other: 'Other',
};
const LEAST_MARK_PX = 2;

function writeInside(sheet: Sheet, span: Span, text: string): void {
  const left = xOf(sheet, span.startS) + 4;
  setText(sheet, sheet.theme.surface, 'left', 600);
  if (left + sheet.context.measureText(text).width + 2 < xOf(sheet, span.endS))
    sheet.context.fillText(text, left, (sheet.top + sheet.bottom) / 2 + 0.5);
}

/** `stretches` are sorted and disjoint. */
function stretchLane(title: string, stretches: (BandStretch & { sign?: string })[], leastPx = 1): Lane {
  return {
    title,
    draw(sheet) {
      for (const stretch of clip(stretches, sheet.span)) {
        fillSpan(sheet, stretch, stretch.colour(sheet.theme), leastPx);
        if (stretch.sign) writeInside(sheet, stretch, stretch.sign);
      }
    },
    itemNear(timeS, toleranceS) {
      const next = firstEndingAfter(stretches, timeS);
      return [stretches[next], stretches[next - 1]].find(
        (stretch) => stretch && stretch.startS - toleranceS <= timeS && timeS <= stretch.endS + toleranceS,
      );
    },
  };
}

/** Paler than the findings above it. */
export const bandLane = (title: string, stretches: BandStretch[]): Lane =>
  stretchLane(
    title,
    stretches.map((stretch) => ({ ...stretch, colour: (theme) => withOpacity(stretch.colour(theme), 0.45) })),
  );

/** Bars whose area follows the number of such beats, so that a single one still shows. */
function beatLane({ beats }: Review, label: BeatLabel): Lane {
  const timesS: number[] = [];
  for (let i = beats.label.indexOf(label); i >= 0; i = beats.label.indexOf(label, i + 1))
    timesS.push(beats.timeS[i]);
  return {
    title: `${BEAT_SYMBOLS[label]} beats`,
    draw(sheet) {
      const counts: number[] = [];
      const countBefore = (x: number): number => firstAtOrAfter(timesS, timeAt(sheet, x));
      for (let x = sheet.left; x < sheet.right; x += LEAST_MARK_PX)
        counts.push(countBefore(x + LEAST_MARK_PX) - countBefore(x));
      const most = Math.max(1, ...counts);
      sheet.context.fillStyle = sheet.theme.beats[label];
      counts.forEach((count, bar) => {
        const height = Math.max(3, Math.round(Math.sqrt(count / most) * (sheet.bottom - sheet.top)));
        if (count > 0)
          sheet.context.fillRect(sheet.left + bar * LEAST_MARK_PX, sheet.bottom, LEAST_MARK_PX, -height);
      });
    },
    itemNear(timeS, toleranceS) {
      const atS = timesS[nearestBeat(timesS, timeS, toleranceS)];
      return atS === undefined ? undefined : { startS: atS, endS: atS, name: `${BEAT_NAMES[label]} beat` };
    },
  };
}

function diaryLane({ diary }: Review): Lane {
  const timesS = diary.map(({ timeS }) => timeS);
  return {
    title: 'Diary',
    draw(sheet) {
      for (const timeS of timesS.filter((atS) => holds(sheet.span, atS))) {
        sheet.context.fillStyle = sheet.theme.diary;
        sheet.context.fill(new Path2D(`M${xOf(sheet, timeS)} ${sheet.top + 1}l5 5l-5 5l-5 -5z`));
      }
    },
    itemNear(timeS, toleranceS) {
      const entry = diary[nearestBeat(timesS, timeS, toleranceS)];
      return entry && { startS: entry.timeS, endS: entry.timeS, name: entry.text };
    },
  };
}

export function rhythmLane({ episodes }: Review): Lane {
  return stretchLane(
    RHYTHM_LANE,
    episodes.map((episode) => ({
      ...episode,
      name: `${withOrigin(EPISODE_NAMES[episode.type], episode)}, ${formatDuration(lengthS(episode))}`,
      sign: `${EPISODE_SIGNS[episode.type]}${episode.origin === 'reviewer' ? ' (reviewer)' : ''}`,
      colour: (theme) => theme.episodes[episode.type],
    })),
    LEAST_MARK_PX,
  );
}

export function findingLanes(review: Review, findings: Findings): Lane[] {
  const pauses = findings.events
    .filter(({ type }) => type === 'pause')
    .map((pause): BandStretch => ({
      ...pause,
      name: `Pause, ${formatDuration(lengthS(pause))}`,
      colour: (theme) => theme.pause,
    }));
  const noise = review.unusable.map((span): BandStretch => ({
    ...span,
    name: `${withOrigin(FAULT_NAMES[span.fault], span)}, ${formatDuration(lengthS(span))}`,
    colour: (theme) => withOpacity(theme.noise, 0.8),
  }));
  return [
    rhythmLane(review),
    ...(findings.ventricular ? [beatLane(review, BeatLabel.ventricular)] : []),
    beatLane(review, BeatLabel.supraventricular),
    stretchLane('Pauses', pauses, LEAST_MARK_PX),
    stretchLane('Noise', noise),
    diaryLane(review),
  ];
}
