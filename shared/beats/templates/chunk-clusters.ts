import { QRS_START, type BeatWaves } from './beat-waves';
import { MEAN_BEAT_CENTRE, MEAN_BEAT_SAMPLES, type Cluster } from './clusters';
import { SEGMENT_SAMPLES } from './wave-store';

/** A kept complex has this many samples on either side of its segment, so that it can be aligned with others. */
export const KEPT_MARGIN = 8;
export const KEPT_SAMPLES = SEGMENT_SAMPLES + 2 * KEPT_MARGIN;
/** Any further clusters are single beats in noise. */
const MOST_KEPT = 64;

/** What outlasts a chunk of its clusters: enough to find their like elsewhere in the recording. */
export interface ChunkClusters {
  /** Of the largest clusters, in order: their numbers of beats. */
  sizes: number[];
  /** The mean QRS complex of each of those, lead after lead. */
  complexesMv: Float32Array;
  leadWeights: Float32Array;
}

export function keepClusters({ store, meanWeights }: BeatWaves, clusters: Cluster[]): ChunkClusters {
  const { floats, leadCount } = store;
  const kept = clusters.slice(0, MOST_KEPT);
  const complexesMv = new Float32Array(kept.length * leadCount * KEPT_SAMPLES);
  kept.forEach(({ meanBeat }, index) => {
    for (let lead = 0; lead < leadCount; lead++) {
      const first = meanBeat.place + lead * MEAN_BEAT_SAMPLES + MEAN_BEAT_CENTRE + QRS_START - KEPT_MARGIN;
      complexesMv.set(
        floats.subarray(first, first + KEPT_SAMPLES),
        (index * leadCount + lead) * KEPT_SAMPLES,
      );
    }
  });
  return {
    sizes: kept.map(({ members }) => members.length),
    complexesMv,
    leadWeights: floats.slice(meanWeights, meanWeights + leadCount),
  };
}
