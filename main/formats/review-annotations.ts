import type { EpisodeType } from '@shared/model/episodes';
import type { EventType, Findings } from '@shared/model/findings';
import type { Review } from '@shared/model/review';
import { byStart, type Span, spanAt, subtract, union } from '@shared/model/span';
import { type Annotation, BEAT_CODES, byTime, Code, Noise } from './annotation';
import { encodeAnnotations } from './wfdb/annotation-file';

export type AnnotatedReview = Pick<Review, 'recording' | 'beats' | 'episodes' | 'unusable'>;

const NORMAL_RHYTHM = '(N';
const EPISODE_RHYTHMS: Partial<Record<EpisodeType, string>> = {
  af: '(AFIB',
  flutter: '(AFL',
  svt: '(SVTA',
  vt: '(VT',
  vf: '(VFL',
};
const RUN_RHYTHMS: Partial<Record<EventType, string>> = {
  supraventricularRun: '(SVTA',
  vt: '(VT',
  sustainedVt: '(VT',
  idioventricular: '(IVR',
};

type Rhythm = Span & { text: string };

function named<T extends string>(spans: (Span & { type: T })[], texts: Partial<Record<T, string>>): Rhythm[] {
  return spans.flatMap(({ startS, endS, type }) => {
    const text = texts[type];
    return text ? { startS, endS, text } : [];
  });
}

const overlay = (beneath: Rhythm[], above: Rhythm[]): Rhythm[] =>
  [...subtract(beneath, union(above)), ...above].sort(byStart);

function rhythmMarks(review: AnnotatedReview, findings: Pick<Findings, 'events'>): Annotation[] {
  const { durationS, sampleRateHz } = review.recording;
  const episodes = named(review.episodes, EPISODE_RHYTHMS);
  const flutter = episodes.filter(({ text }) => text === EPISODE_RHYTHMS.vf);
  // A run ends at its last beat, which still belongs to it.
  const runs = named(findings.events, RUN_RHYTHMS).map((run) => ({
    ...run,
    endS: run.endS + 1 / sampleRateHz,
  }));
  const whole = [{ startS: 0, endS: durationS, text: NORMAL_RHYTHM }];
  return [episodes, runs, flutter]
    .reduce(overlay, whole)
    .filter(({ text, startS }, i, all) => text !== all[i - 1]?.text && startS < durationS)
    .map(({ startS, text }) => ({ timeS: startS, code: Code.rhythm, text }));
}

/** Rhythm changes, unusable stretches and the beats outside them, in time order. */
export function reviewAnnotations(review: AnnotatedReview, findings: Pick<Findings, 'events'>): Annotation[] {
  const marks = rhythmMarks(review, findings);
  const unusable = union(review.unusable);
  for (const { startS, endS } of unusable) {
    marks.push({ timeS: startS, code: Code.noise, subtype: Noise.unreadable });
    marks.push({ timeS: endS, code: Code.noise, subtype: Noise.clean });
  }
  const { timeS, label } = review.beats;
  for (let i = 0; i < timeS.length; i++) {
    if (!spanAt(unusable, timeS[i])) marks.push({ timeS: timeS[i], code: BEAT_CODES[label[i]] });
  }
  return marks.sort(byTime);
}

/** The `.hlt` file. Its ticks are the recording's samples, so tools that ignore a stated clock read it too. */
export function encodeReviewAnnotations(
  review: AnnotatedReview,
  findings: Pick<Findings, 'events'>,
): Uint8Array {
  return encodeAnnotations(reviewAnnotations(review, findings), review.recording.sampleRateHz);
}
