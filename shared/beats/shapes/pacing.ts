import type { Signal } from '../../model/signal';
import { median } from '../../numeric/statistics';
import { kernels } from './kernels';

// A spike is gone at the working rate, so a few beats of each likely cluster are read again as recorded.
const READ_BEFORE_S = 0.22;
const READ_AFTER_S = 0.22;
const EARLIEST_SPIKE_S = -0.15;
const LATEST_SPIKE_S = 0.02;
/** A spike rises and falls within this time on either side, even through a Holter's filters. */
const SPIKE_HALF_WIDTH_S = 0.005;
const SPIKE_CLEARANCE_S = 0.018;
const LEAST_SPIKE_MV = 0.05;
const LEAST_RIPPLE_MV = 0.008;
/** Below this rate a small r wave is as brief as a spike. */
const SPIKE_RESOLVING_RATE_HZ = 200;

/** How far a spike must stand above every other sharp point of the beat. */
const SURE_PROMINENCE = 10;
/** Enough where broad beats keep a steady pace with no P wave, or where the chunk shows sure pacing. */
const LIKELY_PROMINENCE = 2.5;
/** Of the beat's swing: at most this before the spike, and at least this from 70 ms after it. */
const MOST_SWING_BEFORE = 0.22;
const LEAST_LATE_SWING = 0.25;

const LEAST_BEATS = 6;
const SAMPLED_BEATS = 5;

interface Spike {
  prominence: number;
  /** Whether a broad complex follows it. A beat that fuses with a conducted one is narrower. */
  isBroad: boolean;
}
const NO_SPIKE: Spike = { prominence: 0, isBroad: false };

/** The height of the sharpest peak or trough between two samples, and where it lies. */
function sharpestPoint(
  samples: Float32Array,
  first: number,
  end: number,
  reach: number,
): { heightMv: number; at: number } {
  let heightMv = 0;
  let at = first;
  for (let i = Math.max(reach, first); i < Math.min(end, samples.length - reach); i++) {
    const rise = samples[i] - samples[i - reach];
    const fall = samples[i] - samples[i + reach];
    const own = rise * fall > 0 ? Math.min(Math.abs(rise), Math.abs(fall)) : 0;
    if (own <= heightMv) continue;
    heightMv = own;
    at = i;
  }
  return { heightMv, at };
}

function swingMv(leads: Float32Array[], first: number, end: number): number {
  let sum = 0;
  for (const samples of leads) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = Math.max(0, first); i < Math.min(end, samples.length); i++) {
      if (samples[i] < low) low = samples[i];
      if (samples[i] > high) high = samples[i];
    }
    if (high > low) sum += (high - low) ** 2;
  }
  return Math.sqrt(sum);
}

/** The most prominent spike, in any lead, that starts the complex at `timeS`. */
function findSpike(signal: Signal, timeS: number): Spike {
  const samplesIn = (seconds: number): number => Math.round(seconds * signal.sampleRateHz);
  const leads = signal.read(samplesIn(timeS - READ_BEFORE_S), samplesIn(READ_BEFORE_S + READ_AFTER_S));
  const reach = Math.max(1, samplesIn(SPIKE_HALF_WIDTH_S));
  const clearance = samplesIn(SPIKE_CLEARANCE_S) + 1;
  let best = NO_SPIKE;
  for (const samples of leads) {
    const [first, end] = [
      samplesIn(READ_BEFORE_S + EARLIEST_SPIKE_S),
      samplesIn(READ_BEFORE_S + LATEST_SPIKE_S),
    ];
    const { heightMv, at } = sharpestPoint(samples, first, end, reach);
    if (heightMv < LEAST_SPIKE_MV) continue;
    const before = sharpestPoint(samples, at - samplesIn(0.07), at - clearance, reach);
    const after = sharpestPoint(samples, at + clearance, at + samplesIn(0.15), reach);
    const prominence = heightMv / Math.max(LEAST_RIPPLE_MV, before.heightMv, after.heightMv);
    if (prominence <= Math.max(best.prominence, LIKELY_PROMINENCE / 2)) continue;
    const swingBetween = (fromS: number, toS: number): number =>
      swingMv(leads, at + samplesIn(fromS), at + samplesIn(toS));
    const wholeMv = swingBetween(SPIKE_CLEARANCE_S, 0.2);
    const startsComplex = swingBetween(-0.06, -SPIKE_CLEARANCE_S) < MOST_SWING_BEFORE * wholeMv;
    if (!startsComplex) continue;
    best = { prominence, isBroad: swingBetween(0.07, 0.15) > LEAST_LATE_SWING * wholeMv };
  }
  return best;
}

function typicalSpike(signal: Signal, timesS: Float64Array, cluster: number, size: number): Spike {
  const count = Math.min(SAMPLED_BEATS, size);
  const spikes: Spike[] = [];
  for (let i = 0; i < count; i++) {
    spikes.push(
      findSpike(signal, timesS[kernels().memberOf(cluster, Math.floor(((i + 0.5) * size) / count))]),
    );
    const isHopeless = i === 1 && spikes.every(({ prominence }) => prominence < LIKELY_PROMINENCE / 2);
    if (isHopeless) return NO_SPIKE;
  }
  return {
    prominence: median(spikes.map(({ prominence }) => prominence)),
    isBroad: 2 * spikes.filter(({ isBroad }) => isBroad).length > count,
  };
}

/** For each cluster that the kernels hold, whether a ventricular pacemaker starts its beats. */
export function findPacedClusters(sizes: number[], timesS: Float64Array, signal: Signal): boolean[] {
  const call = kernels();
  const resolvesSpikes = signal.sampleRateHz >= SPIKE_RESOLVING_RATE_HZ;
  const surelyPaced = [...sizes.keys()].filter((cluster) => {
    if (sizes[cluster] < LEAST_BEATS || !call.isOnTime(cluster)) return false;
    if (cluster > 0 && !call.isBlunt(cluster)) return false;
    const { prominence, isBroad } = typicalSpike(signal, timesS, cluster, sizes[cluster]);
    if (!isBroad || prominence < LIKELY_PROMINENCE) return false;
    const looksPaced = call.isBlunt(cluster) && call.isSteadyWithoutP(cluster);
    const isSure = prominence >= SURE_PROMINENCE;
    return resolvesSpikes ? isSure || looksPaced : isSure && looksPaced;
  });
  return sizes.map((size, cluster) => {
    if (surelyPaced.length === 0 || !call.isOnTime(cluster)) return false;
    if (surelyPaced.some((paced) => call.areKin(cluster, paced))) return true;
    const { prominence, isBroad } = typicalSpike(signal, timesS, cluster, size);
    return prominence >= (isBroad ? LIKELY_PROMINENCE : SURE_PROMINENCE);
  });
}

/** About a fifth of a chunk. Idioventricular rhythm at a pacing rate seldom lasts so long. */
const LEAST_UNSEEN_PACING_BEATS = 130;

/** For each cluster, whether it has all the marks of pacing but the spike, which many recorders lose. */
export function findPacedLookalikes(sizes: number[]): boolean[] {
  const call = kernels();
  const isLookalike = (cluster: number): boolean =>
    Boolean(call.isOnTime(cluster) && call.isBlunt(cluster) && call.isSteadyWithoutP(cluster));
  const lasting = [...sizes.keys()].filter(
    (cluster) =>
      sizes[cluster] >= LEAST_UNSEEN_PACING_BEATS && call.runsAtPacingRate(cluster) && isLookalike(cluster),
  );
  return sizes.map((_, cluster) =>
    lasting.some((other) => call.isOnTime(cluster) && call.areKin(cluster, other)),
  );
}
