import type { BeatTable } from '../../model/beats';
import type { Span } from '../../model/span';
import type { Network } from '../../numeric/network';
import type { ChunkAtrialActivity } from './activity';
import { type ConductedIntervals, conductedIntervals } from './conducted-intervals';
import type { FlutterBlock } from './flutter-blocks';
import { flutterEvidence } from './flutter-evidence';
import { intervalEvidence } from './interval-evidence';
import { STEP_INTERVALS } from './interval-features';
import { pWavesOfIntervals, waveEvidence } from './wave-evidence';

/** No one interval may outweigh many. */
const SUREST_LOG_ODDS = 6;
/** Stray intervals far apart, as in a mostly paced rhythm, differ whatever the atria do, and must not add up to AF. */
const STRAY_AFTER_S = 6;
const STRAY_LOG_ODDS = -4;

export interface RhythmNetworks {
  intervals: Network;
  waves: Network;
}

/** All that is known at each conducted interval. */
export interface Evidence extends ConductedIntervals {
  timesS: Float64Array;
  /** Of AF or flutter, against any other rhythm. */
  logOdds: Float32Array;
  /** Null without a signal. */
  flutterLogOdds: Float32Array | null;
  flutterBlocks: readonly FlutterBlock[];
  pWaves: Int8Array | null;
}

export function gatherEvidence(
  beats: BeatTable,
  unusable: readonly Span[],
  activity: readonly ChunkAtrialActivity[] | null,
  networks: RhythmNetworks,
): Evidence {
  const timesS = beats.timeS;
  const intervals = conductedIntervals(beats, unusable);
  const pWaves = activity && pWavesOfIntervals(intervals, timesS, activity);
  const blocks = activity?.flatMap(({ flutterBlocks }) => flutterBlocks);
  const flutterLogOdds = blocks ? flutterEvidence(intervals, timesS, blocks) : null;
  const fromIntervals = intervalEvidence(intervals.logLength, networks.intervals);
  const ofSteps = pWaves
    ? waveEvidence(intervals.logLength, pWaves, fromIntervals, networks.waves)
    : fromIntervals;
  const logOdds = new Float32Array(intervals.count);
  for (let i = 0; i < logOdds.length; i++) {
    const least = flutterLogOdds ? flutterLogOdds[i] : -SUREST_LOG_ODDS;
    const gapS = i > 0 ? timesS[intervals.firstBeat[i]] - timesS[intervals.lastBeat[i - 1]] : 0;
    const most = gapS > STRAY_AFTER_S ? STRAY_LOG_ODDS : SUREST_LOG_ODDS;
    logOdds[i] = Math.max(least, Math.min(most, ofSteps[(i / STEP_INTERVALS) | 0]));
  }
  return { ...intervals, timesS, logOdds, flutterLogOdds, flutterBlocks: blocks ?? [], pWaves };
}

/** The time that was left out between an interval and the one before it. */
export const gapBeforeS = ({ timesS, firstBeat, lastBeat }: Evidence, interval: number): number =>
  timesS[firstBeat[interval]] - timesS[lastBeat[interval - 1]];
