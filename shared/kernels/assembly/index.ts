// The kernels that ../index.ts calls with typed arrays. Each lies beside the code that it serves.
export { groupBeats } from '../../beats/averaging/assembly/like-beats';
export { rateOscillations } from '../../beats/classification/assembly/oscillations';
export { describeCandidates } from '../../beats/delineation/assembly/features';
export { matchWave } from '../../beats/delineation/assembly/matching';
export { averageWindows, cutWindows } from '../../beats/delineation/assembly/windows';
export { rateSpike } from '../../beats/shapes/assembly/spikes';
export { limitBursts } from '../../methods/atrial-activity/assembly/bursts';
export { subtractTemplates } from '../../methods/atrial-activity/assembly/cancellation';
export { keepNormalIntervals } from '../../methods/hrv/assembly/normal-intervals';
export { describeIntervals } from '../../methods/hrv/assembly/time-domain';
export { describeCycles } from '../../methods/rr-histogram/assembly/features';
export { measureFluctuations } from '../../numeric/assembly/fluctuation';
export { resampleBridged } from '../../numeric/assembly/interpolation';
export { multiply, runNetwork } from '../../numeric/assembly/network';

export { sortPositive } from '../../numeric/assembly/sort';
export { autocovariance, slidingAmplitudes } from '../../numeric/assembly/spectrum';
export { findTimely, joinLeads, markBeats } from '../../rhythm/atrial/assembly/activity';
export { findConducted } from '../../rhythm/atrial/assembly/conducted-intervals';
export { decodeStates, doubtDecision, spreadOverIntervals } from '../../rhythm/atrial/assembly/evidence';
export {
  alignPWaves,
  describeWaveSteps,
  restrainWaveSteps,
} from '../../rhythm/atrial/assembly/wave-evidence';
export {
  findLongestInterval,
  findLongIntervals,
  findRateStretches,
} from '../../rhythm/events/assembly/intervals';

const HEADER_BYTES = 16;
/** Kernels that work in whole vectors may write this far past the end of a column. */
const SLACK_BYTES = 16;

/** Ends all that was allocated before. */
export function startAfresh(): void {
  heap.reset();
}

/** Laid out as `Rows`, whose first two fields are those of `Column` and `Floats`. */
export function newColumn(length: i32, partCount: i32, valueBytes: i32, isCleared: bool): usize {
  const byteCount = length * valueBytes;
  const header = heap.alloc(HEADER_BYTES + byteCount + SLACK_BYTES);
  store<usize>(header, header + HEADER_BYTES);
  store<i32>(header, length, 4);
  store<i32>(header, partCount, 8);
  store<i32>(header, length / max(1, partCount), 12);
  if (isCleared) memory.fill(header + HEADER_BYTES, 0, byteCount);
  return header;
}
