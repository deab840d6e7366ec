import { WORKING_RATE_HZ } from '../../beats/working-chunk';
import { type QrsExtent, qrsExtent } from './qrs-extent';

export const FLUTTER_BLOCK_S = 10;
const SLOPE_RATE_HZ = WORKING_RATE_HZ / 2;
const SLOPE_COUNT = FLUTTER_BLOCK_S * SLOPE_RATE_HZ;
const SLOPE_REACH = 4;
/** Atrial cycles in slopes: 350 down to 190 a minute. */
const SHORTEST_CYCLE = 11;
const LONGEST_CYCLE = 20;
/** Slopes are clipped at this many times their mean size, so that a T wave weighs no more than an F wave. */
const CLIP = 1.5;
/** At most this much is blanked about a beat's mark, in samples, lest F waves be taken for part of the QRS. */
const MOST_BLANKED_BEFORE = 9;
const MOST_BLANKED_AFTER = 11;
const BLANK_GUARD = 2;
/** A correlation that rests on this many pairs of slopes is halved. */
const DOUBTFUL_PAIRS = 6;
/** Below this correlation at one cycle, the later cycles are not worth looking at. */
const PROMISING = 0.45;

/** The most periodic atrial activity of a block. */
export interface FlutterWaves {
  /** The least of the correlations at one, two and three cycles: f waves lose their phase, F waves keep it. */
  periodicity: number;
  cycleS: number;
  /** The mean slope between the complexes. */
  slopeMvPerS: number;
}

const slopes = new Float32Array(SLOPE_COUNT);
const open = new Float32Array(SLOPE_COUNT);

function blankComplexes(marks: Int32Array, first: number, extent: QrsExtent): void {
  const before = Math.min(extent.before, MOST_BLANKED_BEFORE) + BLANK_GUARD;
  const after = Math.min(extent.after, MOST_BLANKED_AFTER) + BLANK_GUARD;
  open.fill(1);
  for (const mark of marks) {
    const to = (mark + after - first + 2) >> 1;
    if (to > 0) open.fill(0, Math.max(0, (mark - before - first + 1) >> 1), to);
  }
}

/** Fills `slopes` with the clipped slopes between the complexes, and returns their mean size in mV/s. */
function takeSlopes(leadMv: Float32Array, first: number): number {
  let sum = 0;
  let count = 1;
  for (let k = 0, i = first; k < SLOPE_COUNT; k++, i += 2) {
    if (open[k] === 0 || i < SLOPE_REACH || i + SLOPE_REACH >= leadMv.length) {
      open[k] = slopes[k] = 0;
      continue;
    }
    // The half weights at the ends stop 60 Hz mains, which would fold to 4 Hz: the rate of flutter.
    const later = leadMv[i + 1] + leadMv[i + 2] + leadMv[i + 3] + leadMv[i + 4] / 2;
    const earlier = leadMv[i - 1] + leadMv[i - 2] + leadMv[i - 3] + leadMv[i - 4] / 2;
    sum += slopes[k] = later - earlier;
    count++;
  }
  const mean = sum / count;
  let size = 0;
  for (let k = 0; k < SLOPE_COUNT; k++) size += Math.abs((slopes[k] -= mean * open[k]));
  const limit = (CLIP * size) / count;
  for (let k = 0; k < SLOPE_COUNT; k++) {
    slopes[k] = (Math.abs(slopes[k] + limit) - Math.abs(slopes[k] - limit)) / 2;
  }
  return ((size / count) * WORKING_RATE_HZ) / SLOPE_REACH ** 2;
}

/** Over the pairs of slopes that are both outside the complexes. Every second pair is enough. */
function correlationAt(lag: number): number {
  let product = 0;
  let power = 1e-9;
  let pairs = 0;
  for (let k = lag; k < SLOPE_COUNT; k += 2) {
    const both = open[k] * open[k - lag];
    product += slopes[k] * slopes[k - lag];
    power += both * (slopes[k] * slopes[k] + slopes[k - lag] * slopes[k - lag]);
    pairs += both;
  }
  return (((2 * product) / power) * pairs) / (pairs + DOUBTFUL_PAIRS);
}

interface Peak {
  lag: number;
  height: number;
}

/** The highest correlation from `least` to `most`, placed between lags by a parabola. */
function peakBetween(least: number, most: number): Peak {
  let peak = { lag: (least + most) / 2, height: 0 };
  let [left, centre] = [correlationAt(least - 1), correlationAt(least)];
  for (let lag = least; lag <= most; lag++) {
    const right = correlationAt(lag + 1);
    if (centre > left && centre >= right) {
      const shift = (right - left) / (2 * (2 * centre - left - right));
      const height = centre + (shift * (right - left)) / 4;
      if (height > peak.height) peak = { lag: lag + shift, height };
    }
    left = centre;
    centre = right;
  }
  return peak;
}

const peakNear = (lag: number): Peak => peakBetween(Math.round(lag) - 1, Math.round(lag) + 1);

/** Looks for F waves in the block of one lead that starts at sample `first`, between the beats at `marks`. */
export function measureFlutterWaves(
  leadMv: Float32Array,
  first: number,
  marks: Int32Array,
): FlutterWaves | null {
  blankComplexes(marks, first, qrsExtent(leadMv, marks));
  const slopeMvPerS = takeSlopes(leadMv, first);
  const one = peakBetween(SHORTEST_CYCLE, LONGEST_CYCLE);
  if (one.height < PROMISING) return null;
  const two = peakNear(2 * one.lag);
  const three = peakNear(1.5 * two.lag);
  // What also repeats within the cycle is a faster wave: coarse AF, or hum.
  const within = Math.max(0, correlationAt(Math.round(one.lag / 2)), correlationAt(Math.round(one.lag / 3)));
  return {
    periodicity: Math.min(one.height, two.height, three.height) - within ** 2,
    cycleS: (two.lag + three.lag) / 5 / SLOPE_RATE_HZ,
    slopeMvPerS,
  };
}
