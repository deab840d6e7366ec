import { ATRIAL_FEATURE_COUNT } from './atrial-features';
import { FeatureRows, roughLog } from './feature-rows';
import { LocalAverage } from './local-average';
import { P_WAVE_FADING, quietness, type Scene } from './scene';
import { Kind, KIND_COUNT, type ShapeOdds } from './shape-odds';
import { movingMean } from './timing';

const ADDED_FEATURE_COUNT = 19;
export const HINDSIGHT_FEATURE_COUNT = ATRIAL_FEATURE_COUNT + ADDED_FEATURE_COUNT;

/** A beat that the first atrial network finds less likely than this to be ectopic is left as it is. */
const SETTLED_BELOW = 0.015;
/** Weights below this add nothing to an average but its cost. */
const NEGLIGIBLE = 0.05;
const SINUS_FOLLOWING = 0.4;
const SPREAD_FOLLOWING = 0.08;
const LARGEST_DEPARTURE = 0.3;
const ECTOPIC_FADING = 0.9;
const NEAR_BEATS = 4;
const FAR_BEATS = 40;

/** The sinus interval as seen from one side of each beat, and how much it varies, as logarithms. */
export interface SinusPace {
  logRr: Float32Array;
  spread: Float32Array;
}

/** For each beat, the chance that it is a sinus beat. */
export function sinusChances(odds: ShapeOdds, ectopic: Float32Array): Float32Array {
  const sinus = new Float32Array(ectopic.length);
  for (let beat = 0; beat < sinus.length; beat++) {
    sinus[beat] = odds[beat * KIND_COUNT + Kind.conducted] * (1 - ectopic[beat]);
  }
  return sinus;
}

/** Follows the intervals that lie between two sinus beats, and holds its value across all others. */
export function followSinusPace({ timing, count }: Scene, sinus: Float32Array, direction: 1 | -1): SinusPace {
  const pace = { logRr: new Float32Array(count), spread: new Float32Array(count) };
  const first = direction > 0 ? 0 : count - 1;
  let level = timing.mean[first];
  let spread = timing.fineJitter[first];
  for (let beat = first; beat >= 0 && beat < count; beat += direction) {
    pace.logRr[beat] = level;
    pace.spread[beat] = spread;
    const bothSinus = sinus[beat] * sinus[Math.max(0, beat - 1)];
    const departure = timing.logRr[beat] - level;
    level += SINUS_FOLLOWING * bothSinus * bothSinus * departure;
    spread += SPREAD_FOLLOWING * bothSinus * (Math.min(LARGEST_DEPARTURE, Math.abs(departure)) - spread);
  }
  return pace;
}

function averagePWave(scene: Scene, chances: Float32Array, fading: number): LocalAverage {
  const weights = new Float32Array(scene.count);
  for (let beat = 0; beat < scene.count; beat++) {
    const sureness = chances[beat] * chances[beat];
    if (sureness > NEGLIGIBLE) weights[beat] = sureness * quietness(scene.noise[beat]);
  }
  return new LocalAverage(scene.store, scene.pWaves, weights, fading);
}

/** What the first verdicts show of this patient: the pace of the sinus node, and the P waves of both origins. */
class Hindsight {
  private readonly paces: SinusPace[];
  private readonly shares: Float32Array[];
  private readonly sinusP: LocalAverage;
  private readonly ectopicP: LocalAverage;

  constructor(
    private readonly scene: Scene,
    odds: ShapeOdds,
    private readonly ectopic: Float32Array,
  ) {
    const sinus = sinusChances(odds, ectopic);
    this.paces = [followSinusPace(scene, sinus, 1), followSinusPace(scene, sinus, -1)];
    this.shares = [movingMean(ectopic, NEAR_BEATS), movingMean(ectopic, FAR_BEATS)];
    this.sinusP = averagePWave(scene, sinus, P_WAVE_FADING);
    this.ectopicP = averagePWave(scene, ectopic, ECTOPIC_FADING);
  }

  putVerdicts(rows: FeatureRows, beat: number): void {
    for (let other = beat - 2; other <= beat + 2; other++) {
      rows.put(this.ectopic[Math.min(this.scene.count - 1, Math.max(0, other))]);
    }
    for (const shares of this.shares) rows.put(shares[beat]);
    rows.put(roughLog(this.ectopic[beat]));
  }

  putPace(rows: FeatureRows, beat: number): void {
    const { logRr } = this.scene.timing;
    const [before, after] = this.paces;
    const spread = (before.spread[beat] + after.spread[beat]) / 2 + 0.005;
    const sinus = (before.logRr[beat] + after.logRr[beat]) / 2;
    rows.putRatio(logRr[beat] - before.logRr[beat]);
    rows.putRatio(logRr[beat] - after.logRr[beat]);
    rows.putRatio(logRr[Math.min(logRr.length - 1, beat + 1)] - sinus);
    rows.putRatio((0.05 * (logRr[beat] - before.logRr[beat])) / spread);
    rows.put(roughLog(spread));
  }

  putPWaves(rows: FeatureRows, beat: number): void {
    const { store, noiseWeights, count } = this.scene;
    const weights = noiseWeights + beat * store.leadCount;
    rows.put(roughLog(this.sinusP.distanceFromOthers(beat, weights) + 0.5));
    rows.put(roughLog(store.distance(this.sinusP.at(beat), this.ectopicP.at(beat), weights) + 0.5));
    rows.put(roughLog(this.ectopicP.supportAt(beat) + 0.1));
    for (let other = beat - 1; other <= beat + 1; other++) {
      rows.put(this.ectopicLook(Math.min(count - 1, Math.max(0, other)), weights));
    }
  }

  /** From −1 for a P wave just like this patient's sinus ones to 1 for one just like the ectopic ones. */
  private ectopicLook(beat: number, weights: number): number {
    const support = this.ectopicP.supportAt(beat);
    const fromSinus = this.sinusP.distanceFromOthers(beat, weights);
    const fromEctopic = this.ectopicP.distanceFromOthers(beat, weights);
    return ((support / (support + 0.5)) * (fromSinus - fromEctopic)) / (fromSinus + fromEctopic + 1e-6);
  }
}

/** Some beats of a scene, and a row of features for each. */
export interface Question {
  beats: number[];
  features: Float32Array;
}

/** The beats that the second atrial network judges anew, and its rows: the first one's, and what its verdicts add. */
export function hindsightQuestion(
  scene: Scene,
  odds: ShapeOdds,
  first: Question,
  ectopic: Float32Array,
): Question {
  const isOpen = (beat: number): boolean => ectopic[beat] > SETTLED_BELOW;
  const beats = first.beats.filter(isOpen);
  const rows = new FeatureRows(beats.length, HINDSIGHT_FEATURE_COUNT);
  if (beats.length === 0) return { beats, features: rows.finish() };
  const hindsight = new Hindsight(scene, odds, ectopic);
  for (let row = 0; row < first.beats.length; row++) {
    const beat = first.beats[row];
    if (!isOpen(beat)) continue;
    rows.putAll(first.features, row * ATRIAL_FEATURE_COUNT, ATRIAL_FEATURE_COUNT);
    hindsight.putVerdicts(rows, beat);
    hindsight.putPace(rows, beat);
    hindsight.putPWaves(rows, beat);
  }
  return { beats, features: rows.finish() };
}
