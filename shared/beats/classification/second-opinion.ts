import { sigmoid } from '../../numeric/network';
import { gatherFamilies, NO_FAMILY, type Batch } from '../templates/families';
import type { ChunkShapes } from './chunk-shapes';
import { Kind, KIND_COUNT } from './shape-odds';

const MOST_FAMILIES = 96;
/** The share of a verdict that comes from beats of the same shape in other chunks, once there are many of them. */
const FAMILY_SAY = Number(globalThis.process?.env.FS ?? 0.4);
const HALF_SAY_BEATS = 5;
const LARGEST_LOGIT = 5;
/** So many beats of a shape, ventricular on the whole, show a tachycardia of that shape to be ventricular too. */
const LEAST_WITNESS_BEATS = 10;

const logitOf = (chance: number): number =>
  Math.max(-LARGEST_LOGIT, Math.min(LARGEST_LOGIT, Math.log(chance / (1 - chance + 1e-9))));

/** The chance that a beat, if it is one, starts in the ventricles wholly or in part. */
function ventricularChance({ odds }: ChunkShapes, beat: number): number {
  const ventricular = odds[beat * KIND_COUNT + Kind.ventricular] + odds[beat * KIND_COUNT + Kind.fusion];
  return ventricular / (ventricular + odds[beat * KIND_COUNT + Kind.conducted] + 1e-9);
}

interface Votes {
  count: number;
  logitSum: number;
}

/** A broad tachycardia that fills its chunk was that chunk's normal shape for want of another. */
const isUnjudged = (chunk: ChunkShapes, cluster: number): boolean =>
  cluster === chunk.normalCluster && chunk.isNormalBroadAndFast;

function votesOfClusters(chunk: ChunkShapes): Votes[] {
  const votes = chunk.clusters.sizes.map(() => ({ count: 0, logitSum: 0 }));
  for (let beat = 0; beat < chunk.cluster.length; beat++) {
    const cluster = chunk.cluster[beat];
    if (cluster >= votes.length || chunk.isPaced[cluster] || isUnjudged(chunk, cluster)) continue;
    votes[cluster].count++;
    votes[cluster].logitSum +=
      cluster === chunk.normalCluster ? -LARGEST_LOGIT : logitOf(ventricularChance(chunk, beat));
  }
  return votes;
}

/** For each chunk and each of its clusters, the votes of all other clusters of that shape. */
function votesOfRelatives(chunks: ChunkShapes[]): Votes[][] {
  const batches = chunks.flatMap(({ clusters }) =>
    clusters.sizes.map((size, cluster): Batch => ({ clusters, cluster, size })),
  );
  const familyOf = gatherFamilies(batches, MOST_FAMILIES);
  const own = chunks.map(votesOfClusters);
  const totals = Array.from({ length: MOST_FAMILIES }, () => ({ count: 0, logitSum: 0 }));
  own.flat().forEach(({ count, logitSum }, batch) => {
    if (familyOf[batch] === NO_FAMILY) return;
    totals[familyOf[batch]].count += count;
    totals[familyOf[batch]].logitSum += logitSum;
  });
  let batch = 0;
  return own.map((votes) =>
    votes.map((vote) => {
      const total = totals[familyOf[batch++]] ?? vote;
      return { count: total.count - vote.count, logitSum: total.logitSum - vote.logitSum };
    }),
  );
}

/** For each beat of each chunk, the chance that it is ventricular once the rest of the recording has been heard. */
export function reconsiderVentricular(chunks: ChunkShapes[]): Float32Array[] {
  return votesOfRelatives(chunks).map((relatives, index) => {
    const chunk = chunks[index];
    const chances = new Float32Array(chunk.cluster.length);
    for (let beat = 0; beat < chances.length; beat++) {
      const cluster = chunk.cluster[beat];
      chances[beat] = ventricularChance(chunk, beat);
      const votes = relatives[cluster];
      if (!votes || votes.count === 0) continue;
      const theirs = votes.logitSum / votes.count;
      if (isUnjudged(chunk, cluster)) {
        if (theirs > 0 && votes.count >= LEAST_WITNESS_BEATS) chances[beat] = sigmoid(theirs / 2);
      } else if (cluster !== chunk.normalCluster && chances[beat] > 0) {
        const say = (FAMILY_SAY * votes.count) / (votes.count + HALF_SAY_BEATS);
        chances[beat] = sigmoid((1 - say) * logitOf(chances[beat]) + say * theirs);
      }
    }
    return chances;
  });
}
