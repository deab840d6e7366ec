import { clamp } from '../../numeric/statistics';
import { QRS_START, type BeatWaves } from '../templates/beat-waves';
import { MEAN_BEAT_CENTRE, MEAN_BEAT_SAMPLES, type Cluster, type Clustering } from '../templates/clusters';
import { unlikeness } from '../templates/wave-store';
import type { Timing } from './timing';

/** The QRS complex is sought this many samples either way: 190 ms. */
const QRS_REACH = 24;
/** Its steepest slope lies within 78 ms of the beat. */
const PEAK_REACH = 10;
/** It ends where the slope stays under this share of the steepest for `QUIET_SAMPLES`. */
const QUIET_SLOPE_SHARE = 0.16;
const QUIET_SAMPLES = 3;
/** The first 39 ms: slow when the impulse starts in muscle (Vereckei et al., Eur Heart J 28:589, 2007). */
const INITIAL_SAMPLES = 5;
/** Two shapes are compared at the best of the shifts up to 63 ms. */
export const COMPARISON_REACH = 8;
const LARGEST_LOG_RATIO = 0.7;

/** The form of a cluster's mean QRS complex, whatever the leads and their polarity. Times are in samples. */
export interface QrsForm {
  /** From the beat. */
  onset: number;
  width: number;
  /** The length of the path that the QRS travels, over its greatest speed: a width that needs no threshold. */
  pathWidth: number;
  /** The time from the onset until half of that path is done. */
  riseTime: number;
  /** As a share of the steepest. */
  initialSlope: number;
  /** The logarithm of the slope's energy over the wave's. */
  sharpness: number;
}

/** How the beats of a cluster are timed. Ratios are logarithms. */
export interface ClusterTiming {
  /** The mean of the interval before over the local mean, and of the interval after over the local mean. */
  before: number;
  after: number;
  /** The mean of the interval before over the one before that. */
  step: number;
  /** The mean difference between the intervals that lead to successive members. */
  couplingChange: number;
  /** The share of members that follow another member. */
  runShare: number;
  /** The mean logarithm of the interval before. */
  pace: number;
}

export type ClusterTraits = QrsForm & ClusterTiming;

const speed = new Float32Array(MEAN_BEAT_SAMPLES);

function measureSpeed({ store, meanWeights }: BeatWaves, { meanBeat }: Cluster): void {
  const { floats, leadCount } = store;
  for (let i = MEAN_BEAT_CENTRE - QRS_REACH; i <= MEAN_BEAT_CENTRE + QRS_REACH; i++) {
    let sum = 1e-12;
    for (let lead = 0; lead < leadCount; lead++) {
      const at = meanBeat.place + lead * MEAN_BEAT_SAMPLES + i;
      const slope = floats[at + 1] - floats[at - 1];
      sum += floats[meanWeights + lead] * slope * slope;
    }
    speed[i] = Math.sqrt(sum);
  }
}

function qrsEdge(peak: number, direction: number): number {
  let edge = peak;
  for (let i = peak; Math.abs(i - MEAN_BEAT_CENTRE) <= QRS_REACH; i += direction) {
    if (speed[i] > QUIET_SLOPE_SHARE * speed[peak]) edge = i;
    else if (Math.abs(i - edge) >= QUIET_SAMPLES) break;
  }
  return edge;
}

function pathBetween(first: number, last: number): number {
  let path = 0;
  for (let i = first; i <= last; i++) path += speed[i];
  return path;
}

function qrsForm(waves: BeatWaves, cluster: Cluster): QrsForm {
  const { store, meanWeights } = waves;
  measureSpeed(waves, cluster);
  let peak = MEAN_BEAT_CENTRE;
  for (let i = MEAN_BEAT_CENTRE - PEAK_REACH; i <= MEAN_BEAT_CENTRE + PEAK_REACH; i++) {
    if (speed[i] > speed[peak]) peak = i;
  }
  const onset = qrsEdge(peak, -1);
  const end = qrsEdge(peak, 1);
  const path = pathBetween(onset, end);
  let halfway = onset;
  for (let done = speed[onset]; done < path / 2; done += speed[halfway]) halfway++;
  const slopeEnergy = store.slopeProduct(cluster.qrs, cluster.qrs, meanWeights);
  return {
    onset: onset - MEAN_BEAT_CENTRE,
    width: end - onset + 1,
    pathWidth: path / speed[peak],
    riseTime: halfway - onset,
    initialSlope:
      pathBetween(onset, Math.min(end, onset + INITIAL_SAMPLES - 1)) / INITIAL_SAMPLES / speed[peak],
    sharpness: Math.log((slopeEnergy + 1e-6) / (store.energy(cluster.qrs, meanWeights) + 1e-5)),
  };
}

export const boundedRatio = (logRatio: number): number =>
  clamp(logRatio, -LARGEST_LOG_RATIO, LARGEST_LOG_RATIO);

export function clusterTraits(waves: BeatWaves, cluster: Cluster, { logRr, mean }: Timing): ClusterTraits {
  const { members } = cluster;
  const share = 1 / members.length;
  const timing = { before: 0, after: 0, step: 0, couplingChange: 0, runShare: 0, pace: 0 };
  for (let member = 0; member < members.length; member++) {
    const beat = members[member];
    const previous = members[Math.max(0, member - 1)];
    timing.before += share * boundedRatio(logRr[beat] - mean[beat]);
    timing.after += share * boundedRatio(logRr[Math.min(waves.count - 1, beat + 1)] - mean[beat]);
    timing.step += share * boundedRatio(logRr[beat] - logRr[Math.max(0, beat - 1)]);
    timing.couplingChange += share * Math.abs(boundedRatio(logRr[beat] - logRr[previous]));
    timing.pace += share * logRr[beat];
    if (previous === beat - 1) timing.runShare += share;
  }
  return Object.assign(qrsForm(waves, cluster), timing);
}

/** Leaves the shift that aligns `cluster` with `other` in `store.bestShift`. */
export function clusterUnlikeness(
  { store, meanWeights }: BeatWaves,
  cluster: Cluster,
  other: Cluster,
): number {
  const start = MEAN_BEAT_CENTRE + QRS_START;
  const product = store.slide(cluster.meanBeat, start, other.qrs, meanWeights, COMPARISON_REACH);
  return unlikeness(product, store.energy(cluster.qrs, meanWeights), store.energy(other.qrs, meanWeights));
}

/** 117 ms. */
export const BROAD_SAMPLES = 15;
/** 110 a minute. */
const FAST_LOG_RR = Math.log(60 / 110);

export const isBroadAndFast = ({ width, pace }: ClusterTraits): boolean =>
  width >= BROAD_SAMPLES && pace < FAST_LOG_RR;

/** Only the largest clusters can be the normal one. */
const CANDIDATE_COUNT = 8;
/** Clusters less unlike than this are one shape, split by breathing or noise. */
export const KIN_BELOW = 0.15;
// What counts against a shape being the normal one, in units of the logarithm of its number of beats.
const COST_OF_PREMATURITY = 5;
const COST_OF_BLUNTNESS = 1.2;
const COST_OF_A_SAMPLE_OF_WIDTH = 0.08;
const COST_OF_PACING = 3;
const COST_OF_BROAD_TACHYCARDIA = 2;

/** The cluster of the patient's own conducted beats: frequent, on time and narrow, as far as any is. */
export function chooseNormalCluster(
  waves: BeatWaves,
  { clusters }: Clustering,
  traits: ClusterTraits[],
  isPaced: boolean[],
): number {
  const candidates = clusters.slice(0, CANDIDATE_COUNT);
  const scores = candidates.map((cluster, index) => {
    const kin = candidates.filter((other) => clusterUnlikeness(waves, cluster, other) < KIN_BELOW);
    const kinCount = kin.reduce((sum, { members }) => sum + members.length, 1);
    const { before, after, sharpness, width } = traits[index];
    return (
      Math.log(kinCount * cluster.members.length) / 2 -
      COST_OF_PREMATURITY * Math.max(0, after - before, -before) +
      COST_OF_BLUNTNESS * sharpness -
      COST_OF_A_SAMPLE_OF_WIDTH * width -
      (isBroadAndFast(traits[index]) ? COST_OF_BROAD_TACHYCARDIA : 0) -
      (isPaced[index] ? COST_OF_PACING : 0)
    );
  });
  return scores.indexOf(Math.max(...scores));
}
