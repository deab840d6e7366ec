import type { MethodInput } from '@shared/methods/method';
import { beatsAt } from '@shared/model/beats';
import type { Episode } from '@shared/model/episodes';
import { UNKNOWN_PATIENT } from '@shared/model/recording';
import { DEFAULT_SETTINGS } from '@shared/model/settings';
import type { Span } from '@shared/model/span';
import { Random } from '@shared/numeric/random';

export const afEpisode = (span: Span): Episode => ({
  ...span,
  type: 'af',
  origin: 'file',
  confidencePercent: 100,
  comment: '',
});

/** A recording of beats only, with these intervals, timed by a clock of `sampleRateHz`. */
export function inputOfIntervals(
  rrS: ArrayLike<number>,
  { isAf = false, sampleRateHz = 1000 } = {},
): MethodInput {
  const timeS = new Float64Array(rrS.length + 1);
  for (let i = 0; i < rrS.length; i++) timeS[i + 1] = timeS[i] + rrS[i];
  const span = { startS: 0, endS: timeS[rrS.length] + 1 };
  return {
    span,
    signal: null,
    review: {
      engineVersion: 'test',
      settings: DEFAULT_SETTINGS,
      beats: beatsAt(timeS.map((time) => Math.round(time * sampleRateHz) / sampleRateHz)),
      episodes: isAf ? [afEpisode(span)] : [],
      doubtfulRhythms: [],
      unusable: [],
      leadFaults: [],
      beatSource: 'file',
      rhythmSource: 'file',
      knowsBeatShapes: true,
      recording: {
        name: 'intervals',
        format: 'test',
        start: null,
        durationS: span.endS,
        leads: [],
        sampleRateHz,
        patient: UNKNOWN_PATIENT,
        recorder: '',
        diary: [],
        synthetic: true,
        warnings: [],
      },
      diary: [],
      savedStrips: [],
      verdicts: {},
      editCount: 0,
    },
  };
}

/** Seeded intervals. */
export function drawIntervals(count: number, draw: (random: Random, index: number) => number, seed = 1) {
  const random = new Random(seed);
  return Float64Array.from({ length: count }, (_, index) => draw(random, index));
}
