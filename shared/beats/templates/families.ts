import { KEPT_MARGIN, KEPT_SAMPLES, type ChunkClusters } from './chunk-clusters';
import { unlikeness, WaveStore, type Place } from './wave-store';

/** Some beats of one cluster of one chunk. */
export interface Batch {
  clusters: ChunkClusters;
  cluster: number;
  size: number;
}

/** Clusters less unlike than this are one shape. The mean of a few beats is noisier, and is allowed more. */
const JOINS_BELOW = 0.08;
const SINGLE_BEAT_ALLOWANCE = 0.22;
const CERTAIN_BELOW = 0.03;
const REACH = KEPT_MARGIN - 2;

/** Of batches whose complex was not kept, or that resemble none of the families once there is no room for more. */
export const NO_FAMILY = -1;
const STRAY_ABOVE = 0.5;

/**
 * Gathers the batches of a whole recording into at most `mostFamilies` of one shape each, and gives the family of
 * each. The largest batches found the families, so that no chain of small steps leads from one shape to another.
 */
export function gatherFamilies(batches: Batch[], mostFamilies: number): Int16Array {
  const familyOf = new Int16Array(batches.length).fill(NO_FAMILY);
  const order = [...batches.keys()]
    .filter((index) => batches[index].cluster < batches[index].clusters.sizes.length)
    .sort((a, b) => batches[b].size - batches[a].size);
  if (order.length === 0) return familyOf;
  const store = new WaveStore(batches[order[0]].clusters.leadWeights.length);
  const trace = store.reserveTrace(KEPT_SAMPLES);
  const weights = store.reserve(store.leadCount);
  const founders = store.reserveSegments(mostFamilies + 1);
  const founder = (family: number): Place => founders + family * store.segmentLength;
  const length = store.leadCount * KEPT_SAMPLES;
  let familyCount = 0;
  for (const index of order) {
    const { clusters, cluster, size } = batches[index];
    store.floats.set(clusters.complexesMv.subarray(cluster * length, (cluster + 1) * length), trace.place);
    store.floats.set(clusters.leadWeights, weights);
    store.cut(trace, KEPT_MARGIN, founder(familyCount));
    const energy = store.energy(founder(familyCount), weights);
    const hasRoom = familyCount < mostFamilies;
    let least = hasRoom ? JOINS_BELOW + SINGLE_BEAT_ALLOWANCE / Math.sqrt(size) : STRAY_ABOVE;
    for (let family = 0; family < familyCount && least > CERTAIN_BELOW; family++) {
      const product = store.slide(trace, KEPT_MARGIN, founder(family), weights, REACH);
      const unlike = unlikeness(product, energy, store.energy(founder(family), weights));
      if (unlike >= least) continue;
      least = unlike;
      familyOf[index] = family;
    }
    if (familyOf[index] === NO_FAMILY && hasRoom) familyOf[index] = familyCount++;
  }
  return familyOf;
}
