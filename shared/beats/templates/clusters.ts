import { QRS_START, type BeatWaves } from './beat-waves';
import { unlikeness, type Place, type Trace } from './wave-store';

/** A beat joins a cluster when it is less unlike than this, or a little more in noise. */
const JOINS_BELOW = 0.07;
const MOST_NOISE_ALLOWANCE = 0.12;
/** So close a match ends the search. */
const CERTAIN_BELOW = 0.03;
/** Beyond this many, a beat is compared only with the largest clusters and the newest. */
const SEARCHED_LARGEST = 16;
const SEARCHED_NEWEST = 8;
/** Of alignment, in samples: 39 ms. */
export const ALIGNMENT_REACH = 5;
/** A cluster follows slow changes of shape over about this many beats. */
const MEMORY_BEATS = 48;

/** The mean beat of a cluster covers 0.5 s on either side. */
export const MEAN_BEAT_SAMPLES = 128;
export const MEAN_BEAT_CENTRE = 64;
const MOST_AVERAGED_BEATS = 40;

/** Beats of one QRS shape within a chunk. */
export interface Cluster {
  members: number[];
  /** The segment of the mean QRS complex. */
  qrs: Place;
  meanBeat: Trace;
}

export interface Clustering {
  /** The largest first. */
  clusters: Cluster[];
  clusterOf: Uint16Array;
}

type Growing = Omit<Cluster, 'meanBeat'>;

/** Keeps the clusters in order of size after the one at `rank` has grown. */
function promote(clusters: Growing[], rank: number): void {
  const grown = clusters[rank];
  for (; rank > 0 && clusters[rank - 1].members.length < grown.members.length; rank--) {
    clusters[rank] = clusters[rank - 1];
  }
  clusters[rank] = grown;
}

/** One pass in time order: each beat joins the most alike cluster and is aligned with it, or starts a new one. */
function growClusters(waves: BeatWaves): Growing[] {
  const { store, trace, sample, count } = waves;
  const clusters: Growing[] = [];
  const own = store.reserveSegments(1);
  for (let beat = 0; beat < count; beat++) {
    const weights = waves.qrsWeights + beat * store.leadCount;
    const whole = Math.round(sample[beat]);
    store.cut(trace, whole + QRS_START, own);
    const energy = store.energy(own, weights);
    const allowance = Math.min(MOST_NOISE_ALLOWANCE, waves.noise[beat] / (energy + 1e-9));
    let least = JOINS_BELOW + allowance;
    let nearest = -1;
    for (let rank = 0; rank < clusters.length; rank++) {
      if (rank === SEARCHED_LARGEST) rank = Math.max(rank, clusters.length - SEARCHED_NEWEST);
      const { qrs } = clusters[rank];
      const product = store.slide(trace, whole + QRS_START, qrs, weights, ALIGNMENT_REACH);
      const unlike = unlikeness(product, energy, store.energy(qrs, weights));
      if (unlike >= least) continue;
      least = unlike;
      nearest = rank;
      sample[beat] = whole + store.bestShift;
      if (unlike < CERTAIN_BELOW + allowance) break;
    }
    if (nearest < 0) nearest = clusters.push({ members: [], qrs: store.reserveSegments(1) }) - 1;
    const { members, qrs } = clusters[nearest];
    const share = 1 / Math.min(MEMORY_BEATS, members.push(beat));
    store.cut(trace, sample[beat] + QRS_START, own);
    store.blend(qrs, 1 - share, own, share);
    promote(clusters, nearest);
  }
  return clusters;
}

/** Averages members from all over the chunk, the quiet ones counting most. */
function averageBeat({ store, trace, sample, noise }: BeatWaves, members: number[]): Trace {
  const meanBeat = store.reserveTrace(MEAN_BEAT_SAMPLES);
  const step = Math.ceil(members.length / MOST_AVERAGED_BEATS);
  let weightSum = 0;
  for (let member = 0; member < members.length; member += step) {
    const beat = members[member];
    const weight = 1 / (CERTAIN_BELOW + noise[beat]);
    weightSum += weight;
    const share = weight / weightSum;
    const first = trace.place + Math.round(sample[beat]) - MEAN_BEAT_CENTRE;
    for (let lead = 0; lead < store.leadCount; lead++) {
      const to = meanBeat.place + lead * MEAN_BEAT_SAMPLES;
      store.blend(to, 1 - share, first + lead * trace.length, share, MEAN_BEAT_SAMPLES);
    }
  }
  return meanBeat;
}

/** Groups the beats of a chunk by QRS shape, and moves `waves.sample` so that the beats of a cluster line up. */
export function clusterBeats(waves: BeatWaves): Clustering {
  const clusterOf = new Uint16Array(waves.count);
  const clusters = growClusters(waves).map(({ members, qrs }, index) => {
    for (const beat of members) clusterOf[beat] = index;
    const meanBeat = averageBeat(waves, members);
    waves.store.cut(meanBeat, MEAN_BEAT_CENTRE + QRS_START, qrs);
    return { members, qrs, meanBeat };
  });
  return { clusters, clusterOf };
}
