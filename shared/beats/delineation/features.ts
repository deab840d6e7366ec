// What the boundary networks see. It is made of distances between points of the heart vector's path, so it is the
// same for any number, order or polarity of leads, and for any baseline.
import { distanceMv, type BeatWindow } from './average-beat';

/** The samples of a window that a network is asked about: `first` to before `end`. */
export interface Candidates {
  first: number;
  end: number;
}

export interface Survey extends Candidates {
  /** A row for each candidate. */
  features: Float32Array;
}

export const QRS_RATE_HZ = 250;
/** P, T and U are slow enough for every second sample. */
export const SLOW_RATE_HZ = QRS_RATE_HZ / 2;

/** Windows in samples: the place of their anchor, and their length. They hold the candidates and all their taps. */
export const QRS_WINDOW = { anchor: 75, length: 151 };
/** Anchored on the QRS onset. */
export const P_WINDOW = { anchor: 80, length: 101 };
export const T_WINDOW = { anchor: 20, length: 156 };

const QRS_REACH_S = 0.17;
const LONGEST_PR_S = 0.46;
const LONGEST_QT_S = 0.86;
/** No T wave ends, and no P wave starts, this soon after a QRS onset. */
const SHORTEST_QT_S = 0.16;

const bothSides = (taps: number[]): number[] => [...taps.map((tap) => -tap).reverse(), ...taps];
const QRS_TAPS = bothSides([1, 2, 3, 5, 7, 10, 14, 20, 28]);
const P_TAPS = bothSides([1, 2, 3, 5, 7, 10, 14, 18]);
const T_TAPS = bothSides([1, 2, 4, 6, 9, 13, 18, 25]);

/** About the noise of an average beat. Smaller movements all look alike. */
const FLOOR_MV = 0.002;

/** Those that `survey` adds after the taps. */
const SUMMARY_FEATURES = 6;

function speedsOf(window: BeatWindow): Float32Array {
  const speeds = new Float32Array(window[0].length);
  for (let i = 1; i < speeds.length - 1; i++) speeds[i] = distanceMv(window, i - 1, i + 1);
  return speeds;
}

/**
 * For each candidate: the distance to each tap and the speed there, relative to the greatest nearby; the size of
 * these beside the whole wave; the share of the wave's movement that is past; and what `place` says of its position.
 */
function survey(
  window: BeatWindow,
  { first, end }: Candidates,
  taps: number[],
  place: (at: number) => number[],
): Survey {
  const speeds = speedsOf(window);
  let topSpeed = FLOOR_MV;
  let energy = FLOOR_MV ** 2;
  for (let at = first; at < end; at++) {
    topSpeed = Math.max(topSpeed, speeds[at]);
    energy += speeds[at] ** 2;
  }
  const width = 2 * taps.length + SUMMARY_FEATURES + place(first).length;
  const features = new Float32Array((end - first) * width);
  const distances = new Float32Array(taps.length);
  let pastEnergy = 0;
  for (let at = first; at < end; at++) {
    let farthest = FLOOR_MV;
    let fastest = Math.max(FLOOR_MV, speeds[at]);
    for (let tap = 0; tap < taps.length; tap++) {
      distances[tap] = distanceMv(window, at, at + taps[tap]);
      farthest = Math.max(farthest, distances[tap]);
      fastest = Math.max(fastest, speeds[at + taps[tap]]);
    }
    let column = (at - first) * width;
    for (let tap = 0; tap < taps.length; tap++) {
      features[column++] = Math.sqrt(distances[tap] / farthest);
      features[column++] = Math.sqrt(speeds[at + taps[tap]] / fastest);
    }
    pastEnergy += speeds[at] ** 2;
    features[column++] = Math.sqrt(speeds[at] / fastest);
    features[column++] = Math.log(fastest / topSpeed);
    features[column++] = Math.log(farthest / fastest);
    features[column++] = Math.log(farthest);
    features[column++] = Math.sqrt(pastEnergy / energy);
    features[column++] = Math.sqrt(1 - pastEnergy / energy);
    for (const value of place(at)) features[column++] = value;
  }
  return { first, end, features };
}

export function surveyQrs(window: BeatWindow): Survey {
  const { anchor } = QRS_WINDOW;
  const reach = Math.round(QRS_REACH_S * QRS_RATE_HZ);
  return survey(window, { first: anchor - reach, end: anchor + reach + 1 }, QRS_TAPS, (at) => [
    (at - anchor) / QRS_RATE_HZ,
  ]);
}

/** Beyond this, the length of the cycle says no more about where its waves lie. */
const LONGEST_CYCLE_S = 1.8;
/** Nor does the time to the next beat, beyond this. */
const NEAR_NEXT_BEAT_S = 0.4;

/** `cycleS` runs from the previous QRS onset to this one. */
export function surveyP(window: BeatWindow, cycleS: number): Survey {
  const { anchor } = P_WINDOW;
  const rrS = Math.min(cycleS, LONGEST_CYCLE_S);
  const reach = Math.round(Math.max(0, Math.min(LONGEST_PR_S, rrS - SHORTEST_QT_S)) * SLOW_RATE_HZ);
  return survey(window, { first: anchor - reach, end: anchor + 1 }, P_TAPS, (at) => {
    const beforeS = (anchor - at) / SLOW_RATE_HZ;
    return [beforeS, Math.min(1, (rrS - beforeS) / Math.sqrt(rrS))];
  });
}

/** `cycleS` runs from this QRS onset to the next. Times are scaled by Bazett's √RR. */
export function surveyT(window: BeatWindow, cycleS: number, qrsS: number): Survey {
  const { anchor } = T_WINDOW;
  const rrS = Math.min(cycleS, LONGEST_CYCLE_S);
  const first = anchor + Math.round(Math.max(qrsS, SHORTEST_QT_S) * SLOW_RATE_HZ);
  const end = Math.max(first, anchor + Math.round(Math.min(LONGEST_QT_S, rrS) * SLOW_RATE_HZ));
  return survey(window, { first, end }, T_TAPS, (at) => {
    const afterS = (at - anchor) / SLOW_RATE_HZ;
    return [afterS - qrsS, (afterS - qrsS) / Math.sqrt(rrS), Math.min(NEAR_NEXT_BEAT_S, rrS - afterS)];
  });
}
