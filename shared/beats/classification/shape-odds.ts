import { softmax, type Network } from '../../numeric/network';
import type { Scene } from './scene';
import { beatsOfDoubtfulShape, shapeFeatures } from './shape-features';

/** What the shape network tells apart. A conducted beat came down from the atria or the junction: N or S. */
export const Kind = { conducted: 0, ventricular: 1, fusion: 2, artefact: 3 } as const;
export const KIND_COUNT = 4;

/** For each beat, the probability of each kind. */
export type ShapeOdds = Float32Array;

/** The logit by which a plain beat is conducted. */
const PLAIN_LOGIT = 8;
/** The share of a beat's verdict that comes from the other beats of its cluster, if there are many. */
const CLUSTER_SAY = 0.5;

/** Beats of one shape have one origin. Whether a mark is an artefact remains its own affair. */
function poolWithinClusters({ clusters, normalCluster }: Scene, logits: Float32Array): void {
  clusters.forEach(({ members }, cluster) => {
    if (cluster === normalCluster || members.length < 2) return;
    for (const kind of [Kind.ventricular, Kind.fusion]) {
      let mean = 0;
      for (const beat of members) mean += logits[beat * KIND_COUNT + kind] / members.length;
      for (const beat of members)
        logits[beat * KIND_COUNT + kind] += CLUSTER_SAY * (mean - logits[beat * KIND_COUNT + kind]);
    }
  });
}

export function judgeShapes(scene: Scene, network: Network): ShapeOdds {
  const beats = beatsOfDoubtfulShape(scene);
  const verdicts = network.run(shapeFeatures(scene, beats), beats.length);
  const odds = new Float32Array(scene.count * KIND_COUNT).fill(-PLAIN_LOGIT);
  for (let row = 0; row < beats.length; row++) {
    for (let kind = 0; kind < KIND_COUNT; kind++) {
      const logit = verdicts[row * KIND_COUNT + kind] - verdicts[row * KIND_COUNT + Kind.conducted];
      odds[beats[row] * KIND_COUNT + kind] = Math.max(-PLAIN_LOGIT, logit);
    }
  }
  poolWithinClusters(scene, odds);
  for (let beat = 0, row = 0; beat < scene.count; beat++) {
    const first = beat * KIND_COUNT;
    if (beats[row] === beat) {
      softmax(odds, first, KIND_COUNT);
      row++;
    } else {
      for (let kind = 0; kind < KIND_COUNT; kind++) odds[first + kind] = Number(kind === Kind.conducted);
    }
  }
  return odds;
}
