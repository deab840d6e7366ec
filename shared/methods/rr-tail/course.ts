import { correlation, finiteOrNull, mean } from '../../numeric/statistics';
import { spreadIntervals } from './distribution';
import type { TailIntervals } from './intervals';
import { tauGErrorS } from './model';
import type { TailBlock, TailSegment } from './result';
import { beatSpectrum, paperWhiteNoise, whiteNoise, type BeatSpectrum } from './spectrum';
import { searchTail } from './tail-region';
import { doubtAboutRegion } from './verdict';

// Hennig 2006, sections 2 and 3.
const SEGMENT_BEATS = 2 ** 14;
const SEGMENT_SHIFT_BEATS = 2 ** 12;
const BLOCK_BEATS = 2 ** 10;

const LEAST_SEGMENTS = 5;
/** About the length of a block: over a longer break the state of the heart may have changed. */
const LONG_BREAK_S = 600;
/** Such a γ_pow leaves 25 ms of scatter from beat to beat. */
const REGULAR_ABOVE_HZ = 40;

type Run = Pick<TailIntervals, 'rrS' | 'timeS'>;

function runsOf({ rrS, timeS }: Run, length: number, shift: number): Run[] {
  const runs: Run[] = [];
  for (let from = 0; from + length <= rrS.length; from += shift) {
    runs.push({ rrS: rrS.subarray(from, from + length), timeS: timeS.subarray(from, from + length) });
  }
  return runs;
}

function describeBlock({ rrS, timeS }: Run, spectrum: BeatSpectrum): TailBlock {
  let longestBreakS = 0;
  for (let i = 1; i < rrS.length; i++)
    longestBreakS = Math.max(longestBreakS, timeS[i] - rrS[i] - timeS[i - 1]);
  const { gammaHz, errorHz } = whiteNoise(spectrum);
  return {
    startS: timeS[0] - rrS[0],
    endS: timeS[timeS.length - 1],
    gammaPowHz: gammaHz,
    gammaPowErrorHz: errorHz,
    longestBreakS: Math.round(longestBreakS),
    bridgesBreak: longestBreakS > LONG_BREAK_S,
  };
}

function describeSegment(run: Run, stepS: number): TailSegment {
  const spectrum = beatSpectrum(run.rrS);
  const block = describeBlock(run, spectrum);
  const meanS = mean(run.rrS);
  const { best, widest } = searchTail(spreadIntervals(run.rrS, stepS));
  const region = widest && !doubtAboutRegion(widest, block.gammaPowHz) ? widest : null;
  const paperGammaHz = best?.passes && best.gammaHz > 1 / meanS ? best.gammaHz : null;
  return {
    ...block,
    gammaHz: region?.gammaHz ?? null,
    gammaErrorHz: region?.gammaErrorHz ?? null,
    tauGS: meanS - 1 / block.gammaPowHz,
    tauGErrorS: tauGErrorS(block.gammaPowHz, block.gammaPowErrorHz),
    paper: {
      gammaHz: paperGammaHz,
      tauGS: paperGammaHz && meanS - 1 / paperGammaHz,
      gammaPowHz: paperWhiteNoise(spectrum).gammaHz,
    },
  };
}

/** A nearly regular run inside AF, as in flutter or pacing, has no white level to speak of. */
const hasWhiteLevel = ({ gammaPowHz }: TailBlock): boolean => gammaPowHz < REGULAR_ABOVE_HZ;

export const segmentsOf = (intervals: TailIntervals, stepS: number): TailSegment[] =>
  runsOf(intervals, SEGMENT_BEATS, SEGMENT_SHIFT_BEATS)
    .map((run) => describeSegment(run, stepS))
    .filter(hasWhiteLevel);

export const blocksOf = (intervals: TailIntervals): TailBlock[] =>
  runsOf(intervals, BLOCK_BEATS, BLOCK_BEATS)
    .map((run) => describeBlock(run, beatSpectrum(run.rrS)))
    .filter(hasWhiteLevel);

/** C of the paper's Fig. 4, over the segments that have both values. */
export function diurnalCorrelation(pairs: { gammaHz: number | null; tauGS: number | null }[]): number | null {
  const gammasHz: number[] = [];
  const tausS: number[] = [];
  for (const { gammaHz, tauGS } of pairs) {
    if (gammaHz === null || tauGS === null) continue;
    gammasHz.push(gammaHz);
    tausS.push(tauGS);
  }
  return gammasHz.length < LEAST_SEGMENTS ? null : finiteOrNull(correlation(gammasHz, tausS));
}
