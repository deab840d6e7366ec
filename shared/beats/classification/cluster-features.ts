import { P_START, T_START } from '../templates/beat-waves';
import { MEAN_BEAT_CENTRE, MEAN_BEAT_SAMPLES } from '../templates/clusters';
import { unlikeness } from '../templates/wave-store';
import { cosine, FeatureRows, roughLog } from './feature-rows';
import type { Scene } from './scene';

export const CLUSTER_FEATURE_COUNT = 31;

/** The P wave of another shape is sought this many samples either way, since its PR interval may differ. */
const P_REACH = 5;

/** The first 47 ms of a QRS complex. */
const BEGINNING_SAMPLES = 6;
const BEGINNING_REACH = 3;

/**
 * An aberrant beat begins as the normal one does and differs only later; a ventricular beat differs from the start.
 * Puts the least unlikeness of the slopes with which the two begin, its shift, and how much came before it.
 */
function putBeginning(rows: FeatureRows, scene: Scene, cluster: number): void {
  const { floats, leadCount } = scene.store;
  const onsetOf = (index: number): number =>
    scene.clusters[index].meanBeat.place + MEAN_BEAT_CENTRE + scene.traits[index].onset;
  const own = onsetOf(cluster);
  const normal = onsetOf(scene.normalCluster);
  let least = Infinity;
  let bestShift = 0;
  let bestRatio = 1;
  for (let shift = -BEGINNING_REACH; shift <= BEGINNING_REACH; shift++) {
    let product = 0;
    let ownEnergy = 1e-5;
    let normalEnergy = 1e-5;
    for (let lead = 0; lead < leadCount; lead++) {
      const weight = floats[scene.meanWeights + lead];
      for (let i = lead * MEAN_BEAT_SAMPLES - 1; i < lead * MEAN_BEAT_SAMPLES + BEGINNING_SAMPLES; i++) {
        const ownSlope = floats[own + shift + i] - floats[own + shift + i - 2];
        const normalSlope = floats[normal + i] - floats[normal + i - 2];
        product += weight * ownSlope * normalSlope;
        ownEnergy += weight * ownSlope * ownSlope;
        normalEnergy += weight * normalSlope * normalSlope;
      }
    }
    const unlike = unlikeness(product, ownEnergy, normalEnergy);
    if (unlike >= least) continue;
    least = unlike;
    bestShift = shift;
    bestRatio = ownEnergy / normalEnergy;
  }
  rows.put(Math.sqrt(least));
  rows.put(bestShift);
  rows.putRatio(roughLog(bestRatio) / 4);
}

/** A row for each cluster: its form, timing and P wave, by themselves and beside the normal cluster's. */
export function clusterFeatures(scene: Scene): Float32Array {
  const { store, clusters, traits, kinships, meanWeights, normalCluster } = scene;
  const rows = new FeatureRows(clusters.length, CLUSTER_FEATURE_COUNT);
  const wave = store.reserveSegments(1);
  const normal = traits[normalCluster];
  const normalEnergy = store.energy(clusters[normalCluster].qrs, meanWeights) + 1e-4;
  clusters.forEach(({ members, meanBeat, qrs }, index) => {
    const own = traits[index];
    rows.put(roughLog(Math.min(64, members.length)));
    rows.put(Math.sqrt(members.length / scene.count));
    rows.put(Math.sqrt(kinships[index].unlikeness));

    rows.putRatio(own.before);
    rows.putRatio(own.after);
    rows.putRatio(own.step);
    rows.putRatio(own.couplingChange);
    rows.put(own.runShare);

    rows.put(own.width);
    rows.put(own.pathWidth);
    rows.put(own.riseTime);
    rows.put(own.initialSlope);
    rows.put(own.sharpness);
    rows.putRatio(Math.log(own.width / normal.width));
    rows.putRatio(Math.log(own.pathWidth / normal.pathWidth));
    rows.put(own.riseTime - normal.riseTime);
    rows.put(own.initialSlope - normal.initialSlope);
    rows.put(own.sharpness - normal.sharpness);
    rows.put(normal.couplingChange);
    putBeginning(rows, scene, index);

    const energy = store.energy(qrs, meanWeights) + 1e-4;
    rows.put(roughLog(energy / normalEnergy));
    store.cutSmooth(meanBeat, MEAN_BEAT_CENTRE + T_START, wave);
    rows.put(roughLog(store.energy(wave, meanWeights) / energy + 1e-3));

    const normalP = scene.normalP.at(members[members.length >> 1]);
    const normalPEnergy = store.energy(normalP, meanWeights) + 1e-5;
    const pStart = MEAN_BEAT_CENTRE + Math.max(P_START - 14, Math.round(kinships[index].pStart));
    store.slide(meanBeat, pStart, normalP, meanWeights, P_REACH);
    rows.put(store.bestShift);
    store.cutSmooth(meanBeat, pStart + store.bestShift, wave);
    const pEnergy = store.energy(wave, meanWeights) + 1e-5;
    const product = store.product(wave, normalP, meanWeights);
    rows.put(cosine(product, pEnergy, normalPEnergy));
    rows.put(Math.sqrt(unlikeness(product, pEnergy, normalPEnergy)));
    rows.put(roughLog(pEnergy / normalPEnergy));
    rows.put(roughLog(normalPEnergy / normalEnergy));

    // A shape that shows only in noise is the noise's doing.
    rows.put(roughLog(members.reduce((sum, beat) => sum + scene.noise[beat], 0) / members.length + 1e-3));
    rows.put(Number(scene.isPaced[normalCluster]));
  });
  return rows.finish();
}
