import { CLUSTER_FEATURE_COUNT, clusterFeatures } from './cluster-features';
import { cosine, FeatureRows, roughLog } from './feature-rows';
import type { Scene } from './scene';
import { movingMean } from './timing';
import { NEAR_TIMING_FEATURE_COUNT, putNearTiming } from './timing-features';
import { unlikeness } from '../templates/wave-store';

const WAVE_FEATURE_COUNT = 25;
export const SHAPE_FEATURE_COUNT = NEAR_TIMING_FEATURE_COUNT + CLUSTER_FEATURE_COUNT + WAVE_FEATURE_COUNT;

/** A beat less unlike the normal one than this is conducted beyond doubt; an early beat must be closer still. */
const PLAIN_UNLIKENESS = 0.06;
const PLAIN_UNLIKENESS_IF_EARLY = 0.015;
const EARLY_LOG_RATIO = 0.12;

/** The beats whose shape is put to the network: those that are neither plainly conducted nor paced. */
export function beatsOfDoubtfulShape({ count, timing, qrsUnlikeness, isPaced, clusterOf }: Scene): number[] {
  const doubtful: number[] = [];
  for (let beat = 0; beat < count; beat++) {
    const isEarly = timing.upper[beat] - timing.logRr[beat] > EARLY_LOG_RATIO;
    const isPlain = qrsUnlikeness[beat] < (isEarly ? PLAIN_UNLIKENESS_IF_EARLY : PLAIN_UNLIKENESS);
    if (!isPlain && !isPaced[clusterOf[beat]]) doubtful.push(beat);
  }
  return doubtful;
}

/** The mean and spread over the leads stand for any number of leads in any order. */
function putLeadAgreement(rows: FeatureRows, scene: Scene, beat: number): void {
  const { store, leadEnergyMv2 } = scene;
  const own = scene.complexes + beat * store.segmentLength;
  const normal = scene.normalQrs.at(beat);
  let mean = 0;
  let square = 0;
  let largestShare = 0;
  let leastUnlike = 2;
  for (let lead = 0; lead < store.leadCount; lead++) {
    const share = store.floats[scene.qrsWeights + beat * store.leadCount + lead] * leadEnergyMv2[lead];
    const ownEnergy = store.leadProduct(own, own, lead);
    const unlike = Math.sqrt(
      unlikeness(store.leadProduct(own, normal, lead), ownEnergy, store.leadProduct(normal, normal, lead)),
    );
    mean += share * unlike;
    square += share * unlike * unlike;
    largestShare = Math.max(largestShare, share);
    if (share * store.leadCount > 0.2) leastUnlike = Math.min(leastUnlike, unlike);
  }
  rows.put(mean);
  rows.put(Math.sqrt(Math.max(0, square - mean * mean)));
  rows.put(leastUnlike);
  rows.put(Math.max(0.5, largestShare));
}

function putQrsFeatures(rows: FeatureRows, scene: Scene, beat: number): void {
  const { store, qrsUnlikeness } = scene;
  const weights = scene.qrsWeights + beat * store.leadCount;
  const own = scene.complexes + beat * store.segmentLength;
  const normal = scene.normalQrs.at(beat);
  const energy = store.energy(own, weights) + 1e-4;
  const normalEnergy = store.energy(normal, weights) + 1e-4;
  const slopes = store.slopeProduct(own, own, weights) + 1e-5;
  const normalSlopes = store.slopeProduct(normal, normal, weights) + 1e-5;
  rows.put(roughLog(qrsUnlikeness[beat] + 0.003));
  rows.put(cosine(store.product(own, normal, weights), energy, normalEnergy));
  rows.put(cosine(store.slopeProduct(own, normal, weights), slopes, normalSlopes));
  rows.putRatio(roughLog(energy / normalEnergy) / 4);
  rows.putRatio(roughLog(slopes / normalSlopes) / 4);
  rows.put(roughLog((slopes * normalEnergy) / (energy * normalSlopes)));
  rows.put(roughLog(store.distance(own, normal, weights) / (scene.noise[beat] + 0.002) + 0.1));
  for (let side = -1; side <= 1; side += 2) {
    const neighbour = Math.min(scene.count - 1, Math.max(0, beat + side));
    const other = scene.complexes + neighbour * store.segmentLength;
    rows.put(Math.sqrt(qrsUnlikeness[neighbour]));
    rows.put(Math.sqrt(unlikeness(store.product(own, other, weights), energy, store.energy(other, weights))));
  }
}

function putTFeatures(rows: FeatureRows, scene: Scene, beat: number): void {
  const { store } = scene;
  const weights = scene.qrsWeights + beat * store.leadCount;
  const own = scene.tWaves + beat * store.segmentLength;
  const normal = scene.normalT.at(beat);
  const energy = store.energy(own, weights) + 1e-4;
  const normalEnergy = store.energy(normal, weights) + 1e-4;
  rows.put(cosine(store.product(own, normal, weights), energy, normalEnergy));
  rows.put(roughLog(energy / normalEnergy));
  rows.put(roughLog(store.distance(own, normal, weights) + 1e-3));
}

export const P_WAVE_FEATURE_COUNT = 3;

export function putPFeatures(rows: FeatureRows, scene: Scene, beat: number): void {
  const { store } = scene;
  const weights = scene.noiseWeights + beat * store.leadCount;
  const own = scene.pWaves + beat * store.segmentLength;
  const normal = scene.normalP.at(beat);
  const energy = store.energy(own, weights) + 0.1;
  const normalEnergy = store.energy(normal, weights) + 0.1;
  rows.put(cosine(store.product(own, normal, weights), energy, normalEnergy));
  rows.put(roughLog(energy / normalEnergy));
  rows.put(roughLog(scene.pDistance[beat] + 0.5));
}

const NOISE_REACH_BEATS = 5;

/** What the shape network sees of each of `beats`. Nothing depends on the leads' order, polarity or gain. */
export function shapeFeatures(scene: Scene, beats: number[]): Float32Array {
  const { timing, noise, clusterOf } = scene;
  const rows = new FeatureRows(beats.length, SHAPE_FEATURE_COUNT);
  const clusterRows = clusterFeatures(scene);
  const logNoise = new Float32Array(scene.count);
  for (let beat = 0; beat < scene.count; beat++) logNoise[beat] = roughLog(noise[beat] + 1e-3);
  const surroundingNoise = movingMean(logNoise, NOISE_REACH_BEATS);
  const surroundingUnlikeness = movingMean(scene.qrsUnlikeness, NOISE_REACH_BEATS);
  for (const beat of beats) {
    putNearTiming(rows, timing, beat);
    rows.putAll(clusterRows, clusterOf[beat] * CLUSTER_FEATURE_COUNT, CLUSTER_FEATURE_COUNT);
    putLeadAgreement(rows, scene, beat);
    putQrsFeatures(rows, scene, beat);
    putTFeatures(rows, scene, beat);
    putPFeatures(rows, scene, beat);
    rows.put(logNoise[beat]);
    rows.put(surroundingNoise[beat]);
    rows.put(Math.sqrt(Math.max(0, surroundingUnlikeness[beat])));
    rows.put(scene.quality[beat]);
  }
  return rows.finish();
}
