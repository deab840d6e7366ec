import { loadBeatWaves, QRS_START, T_START, type BeatWaves } from '../templates/beat-waves';
import { clusterBeats, type Clustering } from '../templates/clusters';
import { SEGMENT_SAMPLES, unlikeness, type Place } from '../templates/wave-store';
import type { Signal } from '../../model/signal';
import type { WorkingChunk } from '../working-chunk';
import {
  chooseNormalCluster,
  clusterTraits,
  clusterUnlikeness,
  KIN_BELOW,
  type ClusterTraits,
} from './cluster-traits';
import { LocalAverage } from './local-average';
import { findPacedClusters } from './pacing';
import { measureTiming, type Timing } from './timing';

/** The P segment ends this many samples before the QRS begins, so that smoothing brings none of the QRS in. */
const P_CLEARANCE = 2;
/** Beats of a shape at least this unlike the normal one have their P wave sought from their own onset. */
const OWN_ONSET_ABOVE = 0.3;
export const SHAPE_FADING = 0.6;
export const P_WAVE_FADING = 0.7;
/** A beat this little before the mean interval is on time. */
const ON_TIME_LOG_RATIO = -0.04;

/** How a cluster stands to the normal one. */
export interface Kinship {
  unlikeness: number;
  /** In samples from a member: where the segments start that correspond to the normal beat's. */
  qrsStart: number;
  pStart: number;
}

/** Everything measured on the beats of a chunk, from which their features are taken. */
export interface Scene extends BeatWaves, Clustering {
  timing: Timing;
  traits: ClusterTraits[];
  isPaced: boolean[];
  normalCluster: number;
  kinships: Kinship[];
  /** A segment for each beat. */
  pWaves: Place;
  complexes: Place;
  tWaves: Place;
  /** The normal beat around each beat. */
  normalP: LocalAverage;
  normalQrs: LocalAverage;
  normalT: LocalAverage;
  /** Of each QRS complex to the normal one. */
  qrsUnlikeness: Float32Array;
  /** Of each P segment from the normal one, in units of the noise. */
  pDistance: Float32Array;
}

/** NaN where a second between two beats is unreadable in every lead. */
function readableIntervalsS({ leadQuality, startS }: WorkingChunk, timesS: Float64Array): Float64Array {
  const intervalsS = new Float64Array(timesS.length).fill(NaN);
  const isLost = (second: number): boolean => leadQuality.every((quality) => quality[second] === 0);
  for (let beat = 1; beat < timesS.length; beat++) {
    let second = Math.ceil(timesS[beat - 1] - startS);
    const end = Math.floor(timesS[beat] - startS);
    while (second < end && !isLost(second)) second++;
    if (second >= end) intervalsS[beat] = timesS[beat] - timesS[beat - 1];
  }
  return intervalsS;
}

function relateToNormal(
  waves: BeatWaves,
  { clusters }: Clustering,
  traits: ClusterTraits[],
  normal: number,
): Kinship[] {
  return clusters.map((cluster, index) => {
    const unlike = clusterUnlikeness(waves, cluster, clusters[normal]);
    const shift = waves.store.bestShift;
    const onset = unlike < OWN_ONSET_ABOVE ? shift + traits[normal].onset : traits[index].onset;
    return { unlikeness: unlike, qrsStart: shift + QRS_START, pStart: onset - P_CLEARANCE - SEGMENT_SAMPLES };
  });
}

type Segments = Pick<Scene, 'pWaves' | 'complexes' | 'tWaves'>;

function cutSegments(
  { store, trace, sample, count }: BeatWaves,
  clusterOf: Uint16Array,
  kinships: Kinship[],
): Segments {
  const pWaves = store.reserveSegments(count);
  const complexes = store.reserveSegments(count);
  const tWaves = store.reserveSegments(count);
  for (let beat = 0; beat < count; beat++) {
    const { pStart, qrsStart } = kinships[clusterOf[beat]];
    const offset = beat * store.segmentLength;
    store.cutSmooth(trace, sample[beat] + pStart, pWaves + offset);
    store.cut(trace, sample[beat] + qrsStart, complexes + offset);
    store.cutSmooth(trace, sample[beat] + qrsStart - QRS_START + T_START, tWaves + offset);
  }
  return { pWaves, complexes, tWaves };
}

/** The less noise around a beat, the more it counts in an average. */
export const quietness = (noise: number): number => 1 / (1 + 30 * noise);

type NormalBeat = Pick<Scene, 'normalP' | 'normalQrs' | 'normalT'>;

/**
 * The later a beat of normal shape comes, the surer it is that the sinus node started it. Weighing its P wave so finds
 * the sinus P even where ectopic atrial beats are the majority.
 */
function averageNormalBeats(
  { store, count, noise }: BeatWaves,
  segments: Segments,
  isKin: (beat: number) => boolean,
  { logRr, mean }: Timing,
): NormalBeat {
  const shapeWeights = new Float32Array(count);
  const pWeights = new Float32Array(count);
  for (let beat = 0; beat < count; beat++) {
    if (!isKin(beat)) continue;
    const lateness = logRr[beat] - mean[beat] - ON_TIME_LOG_RATIO;
    shapeWeights[beat] = quietness(noise[beat]);
    pWeights[beat] = shapeWeights[beat] * Math.min(0.5, Math.max(0, lateness)) * 10;
  }
  return {
    normalP: new LocalAverage(store, segments.pWaves, pWeights, P_WAVE_FADING),
    normalQrs: new LocalAverage(store, segments.complexes, shapeWeights, SHAPE_FADING),
    normalT: new LocalAverage(store, segments.tWaves, shapeWeights, SHAPE_FADING),
  };
}

function compareWithNormal(scene: Scene): void {
  const { store, count, complexes, normalQrs, normalP } = scene;
  for (let beat = 0; beat < count; beat++) {
    const weights = scene.qrsWeights + beat * store.leadCount;
    const own = complexes + beat * store.segmentLength;
    const normal = normalQrs.at(beat);
    const product = store.product(own, normal, weights);
    scene.qrsUnlikeness[beat] = unlikeness(
      product,
      store.energy(own, weights),
      store.energy(normal, weights),
    );
    scene.pDistance[beat] = normalP.distanceFromOthers(beat, scene.noiseWeights + beat * store.leadCount);
  }
}

/** `timesS` must hold a beat. The scene lasts until the next is made, for its waves lie in a `WaveStore`. */
export function surveyScene(chunk: WorkingChunk, timesS: Float64Array, signal: Signal): Scene {
  const waves = loadBeatWaves(chunk, timesS);
  const clustering = clusterBeats(waves);
  const { clusters, clusterOf } = clustering;
  const timing = measureTiming(readableIntervalsS(chunk, timesS));
  const traits = clusters.map((cluster) => clusterTraits(waves, cluster, timing));
  const isPaced = findPacedClusters(waves, clusters, traits, timesS, signal);
  const normalCluster = chooseNormalCluster(waves, clustering, traits, isPaced);
  const kinships = relateToNormal(waves, clustering, traits, normalCluster);
  const segments = cutSegments(waves, clusterOf, kinships);
  const isKin = (beat: number): boolean => kinships[clusterOf[beat]].unlikeness < KIN_BELOW;
  const scene: Scene = {
    ...waves,
    ...clustering,
    ...segments,
    ...averageNormalBeats(waves, segments, isKin, timing),
    timing,
    traits,
    isPaced,
    normalCluster,
    kinships,
    qrsUnlikeness: new Float32Array(waves.count),
    pDistance: new Float32Array(waves.count),
  };
  compareWithNormal(scene);
  return scene;
}
