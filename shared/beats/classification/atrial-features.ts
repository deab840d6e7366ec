import { FeatureRows, roughLog } from './feature-rows';
import type { Scene } from './scene';
import { P_WAVE_FEATURE_COUNT, putPFeatures } from './shape-features';
import { Kind, KIND_COUNT, type ShapeOdds } from './shape-odds';
import {
  FAR_TIMING_FEATURE_COUNT,
  findRunEdges,
  NEAR_TIMING_FEATURE_COUNT,
  putFarTiming,
  putNearTiming,
} from './timing-features';

const NEIGHBOUR_FEATURE_COUNT = 13;
export const ATRIAL_FEATURE_COUNT =
  NEAR_TIMING_FEATURE_COUNT + FAR_TIMING_FEATURE_COUNT + P_WAVE_FEATURE_COUNT + NEIGHBOUR_FEATURE_COUNT;

// A beat within all these limits, which are logarithms of ratios of intervals, is on time beyond doubt.
const PLAIN_EARLINESS = 0.06;
const PLAIN_LENGTHENING = 0.12;
const PLAIN_HASTE = 0.2;
const LEAST_CONDUCTED_CHANCE = 0.05;

/** The beats that may be supraventricular. */
export function beatsOfDoubtfulTiming(
  { count, timing, isPaced, clusterOf }: Scene,
  odds: ShapeOdds,
): number[] {
  const { logRr, median, mean, resting } = timing;
  const doubtful: number[] = [];
  for (let beat = 0; beat < count; beat++) {
    const own = logRr[beat];
    const isPlain =
      Math.max(median[beat], mean[beat], logRr[Math.max(0, beat - 1)]) - own < PLAIN_EARLINESS &&
      logRr[Math.min(count - 1, beat + 1)] - own < PLAIN_LENGTHENING &&
      resting - own < PLAIN_HASTE;
    const mayBeConducted = odds[beat * KIND_COUNT + Kind.conducted] > LEAST_CONDUCTED_CHANCE;
    if (!isPlain && mayBeConducted && !isPaced[clusterOf[beat]]) doubtful.push(beat);
  }
  return doubtful;
}

function putNeighbours(rows: FeatureRows, scene: Scene, odds: ShapeOdds, beat: number): void {
  const { store, pWaves } = scene;
  const weights = scene.noiseWeights + beat * store.leadCount;
  for (let side = -1; side <= 1; side += 2) {
    const neighbour = Math.min(scene.count - 1, Math.max(0, beat + side));
    const change = store.distance(
      pWaves + beat * store.segmentLength,
      pWaves + neighbour * store.segmentLength,
      weights,
    );
    rows.put(roughLog(change + 0.5));
    rows.put(roughLog(scene.pDistance[neighbour] + 0.5));
    rows.put(1 - odds[neighbour * KIND_COUNT + Kind.conducted]);
    rows.put(odds[neighbour * KIND_COUNT + Kind.artefact]);
  }
  rows.put(1 - odds[Math.max(0, beat - 2) * KIND_COUNT + Kind.conducted]);
  rows.put(1 - odds[beat * KIND_COUNT + Kind.conducted]);
  rows.put(roughLog(store.energy(scene.normalP.at(beat), weights) + 0.5));
  rows.put(roughLog(scene.noise[beat] + 1e-3));
  rows.put(Math.sqrt(scene.qrsUnlikeness[beat]));
}

/** What the first atrial network sees of each of `beats`. */
export function atrialFeatures(scene: Scene, odds: ShapeOdds, beats: number[]): Float32Array {
  const { timing } = scene;
  const rows = new FeatureRows(beats.length, ATRIAL_FEATURE_COUNT);
  const edges = [findRunEdges(timing, 1), findRunEdges(timing, -1)];
  for (const beat of beats) {
    putNearTiming(rows, timing, beat);
    putFarTiming(rows, timing, edges, beat);
    putPFeatures(rows, scene, beat);
    putNeighbours(rows, scene, odds, beat);
  }
  return rows.finish();
}
