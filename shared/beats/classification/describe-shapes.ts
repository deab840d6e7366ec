import { beatRange } from '../../model/beats';
import type { Signal } from '../../model/signal';
import type { Network } from '../../numeric/network';
import { keepClusters } from '../templates/chunk-clusters';
import type { WorkingChunk } from '../working-chunk';
import { judgeAtrialOrigins } from './atrial-odds';
import type { ChunkShapes } from './chunk-shapes';
import { isBroadAndFast } from './cluster-traits';
import { followSinusPace, sinusChances } from './hindsight-features';
import { surveyScene, type Scene } from './scene';
import { judgeShapes, KIND_COUNT, type ShapeOdds } from './shape-odds';
import { findVentricularFlutter } from './ventricular-flutter';

export interface Networks {
  shape: Network;
  atrial: Network;
  hindsight: Network;
}

// What tells an organised beat from a wave of flutter that was taken for one.
const ORGANISED_UNLIKENESS = 0.2;
const LEAST_ORGANISED_QUALITY = 0.1;
const SHORTEST_ORGANISED_LOG_RR = Math.log(0.28);
/** A sine of 5 Hz is this blunt, and no QRS complex. */
const SINUSOIDAL_BELOW = -2.8;

function organisedTimesS(scene: Scene, timesS: Float64Array): number[] {
  const { qrsUnlikeness, quality, timing, isPaced, clusterOf } = scene;
  const organised: number[] = [];
  if (scene.traits[scene.normalCluster].sharpness < SINUSOIDAL_BELOW) return organised;
  for (let beat = 0; beat < scene.count; beat++) {
    const isFamiliar = qrsUnlikeness[beat] < ORGANISED_UNLIKENESS || isPaced[clusterOf[beat]];
    const isCredible =
      quality[beat] > LEAST_ORGANISED_QUALITY && timing.median[beat] > SHORTEST_ORGANISED_LOG_RR;
    if (isFamiliar && isCredible) organised.push(timesS[beat]);
  }
  return organised;
}

function prematuritiesPercent(scene: Scene, odds: ShapeOdds, ectopic: Float32Array): Int8Array {
  const sinus = followSinusPace(scene, sinusChances(odds, ectopic), 1).logRr;
  const { logRr } = scene.timing;
  const percent = new Int8Array(scene.count);
  for (let beat = 0; beat < scene.count; beat++) {
    if (logRr[beat] < sinus[beat])
      percent[beat] = Math.round(100 * (1 - Math.exp(logRr[beat] - sinus[beat])));
  }
  return percent;
}

function withoutBeats(chunk: WorkingChunk): ChunkShapes {
  const [none, timeS] = [new Float32Array(), new Float64Array()];
  return {
    timeS,
    cluster: new Uint16Array(),
    odds: none,
    ectopicChance: none,
    prematurityPercent: new Int8Array(),
    qualityPercent: new Uint8Array(),
    clusters: { sizes: [], complexesMv: none, leadWeights: none },
    isPaced: [],
    normalCluster: 0,
    isNormalBroadAndFast: false,
    ventricularFlutter: findVentricularFlutter(chunk, timeS, []),
  };
}

export function describeShapesWith(
  networks: Networks,
  chunk: WorkingChunk,
  timesS: Float64Array,
  signal: Signal,
): ChunkShapes {
  if (timesS.length === 0) return withoutBeats(chunk);
  const scene = surveyScene(chunk, timesS, signal);
  const odds = judgeShapes(scene, networks.shape);
  const ectopic = judgeAtrialOrigins(scene, odds, networks.atrial, networks.hindsight);
  const { from, to } = beatRange(timesS, chunk.core);
  const qualityPercent = new Uint8Array(to - from);
  for (let beat = from; beat < to; beat++) qualityPercent[beat - from] = 100 * scene.quality[beat];
  return {
    timeS: timesS.slice(from, to),
    cluster: scene.clusterOf.slice(from, to),
    odds: odds.slice(from * KIND_COUNT, to * KIND_COUNT),
    ectopicChance: ectopic.slice(from, to),
    prematurityPercent: prematuritiesPercent(scene, odds, ectopic).slice(from, to),
    qualityPercent,
    clusters: keepClusters(scene, scene.clusters),
    isPaced: scene.isPaced,
    normalCluster: scene.normalCluster,
    isNormalBroadAndFast: isBroadAndFast(scene.traits[scene.normalCluster]),
    ventricularFlutter: findVentricularFlutter(chunk, timesS, organisedTimesS(scene, timesS)),
  };
}
