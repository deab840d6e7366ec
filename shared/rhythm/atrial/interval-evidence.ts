import type { Network } from '../../numeric/network';
import { INTERVAL_FEATURE_COUNT, intervalFeatures, stepCountOf } from './interval-features';

/** Features are made a batch at a time, so that ten days need no more memory than one. */
const BATCH_STEPS = 2048;

/** The log-odds of AF at each step, from the intervals alone. */
export function intervalEvidence(logLength: Float32Array, network: Network): Float32Array {
  const logOdds = new Float32Array(stepCountOf(logLength.length));
  const features = new Float32Array(BATCH_STEPS * INTERVAL_FEATURE_COUNT);
  for (let first = 0; first < logOdds.length; first += BATCH_STEPS) {
    const count = Math.min(BATCH_STEPS, logOdds.length - first);
    network.run(intervalFeatures(logLength, first, count, features), count, logOdds.subarray(first));
  }
  return logOdds;
}
