import { clip, union, type Span } from '../../model/span';
import { beatRange } from '../../model/beats';
import { movingMean } from '../../numeric/filters';
import { WORKING_RATE_HZ, type WorkingChunk } from '../working-chunk';

const WINDOW_S = 3;
const RATE_HZ = WORKING_RATE_HZ / 2;
/** Taking out the mean over a quarter of a second on either side leaves what is faster than 2 Hz. */
const BASELINE_REACH = RATE_HZ / 4;
/** Half a period, in samples, from 8 Hz down to 2.7 Hz (160 a minute). Electrode motion is slower. */
const SHORTEST_HALF_PERIOD = 4;
const LONGEST_HALF_PERIOD = 12;
/** From 3.6 Hz up the waves may be less orderly, as they are in fibrillation. */
const FIBRILLATION_HALF_PERIOD = 9;
/** Root mean square. Atrial flutter waves stay below it. */
const LEAST_AMPLITUDE_MV = 0.1;
/** A sine has 1.5 and Gaussian noise 3; any signal with distinct QRS complexes has far more. */
const MOST_KURTOSIS = 3.5;

// How closely a wave must be the opposite of itself half a period later: the idea of Kuo and Dillman's VF filter
// (Computers in Cardiology 1978), here as a correlation. Recorded electrode noise reaches 0.68.
const STARTS_FLUTTER = 0.78;
const STARTS_FIBRILLATION = 0.6;
const FIBRILLATION_WINDOWS = 3;
const GOES_ON = 0.5;

const BRIDGED_S = 2;
/** An organised beat keeps this much time on either side to itself. */
const BEAT_CLEARANCE_S = 0.3;
/** Slower than this, waves that were all found as beats are left to be a tachycardia. */
const FLUTTER_ABOVE_HZ = 240 / 60;
const LONGEST_TACHYCARDIA_RR_S = 0.5;

export const SHORTEST_GAP_S = WINDOW_S + 2 * BEAT_CLEARANCE_S;

interface Oscillation {
  /** From 0 to 1. */
  order: number;
  halfPeriod: number;
}
const NO_OSCILLATION: Oscillation = { order: 0, halfPeriod: Infinity };

const wave = new Float32Array(WINDOW_S * RATE_HZ);

function laggedMeanProduct(lag: number): number {
  let sum = 0;
  for (let i = lag; i < wave.length; i++) sum += wave[i] * wave[i - lag];
  return sum / (wave.length - lag);
}

function oscillationOf(samplesMv: Float32Array, first: number): Oscillation {
  for (let i = 0, at = first; i < wave.length; i++, at += 2) {
    wave[i] = (samplesMv[at] + samplesMv[at + 1] + samplesMv[at + 2] + samplesMv[at + 3]) / 4;
  }
  const baseline = movingMean(wave, BASELINE_REACH);
  let fourthMoment = 0;
  for (let i = 0; i < wave.length; i++) {
    wave[i] -= baseline[i];
    const square = wave[i] * wave[i];
    fourthMoment += (square * square) / wave.length;
  }
  const power = laggedMeanProduct(0);
  if (!(power > LEAST_AMPLITUDE_MV ** 2) || fourthMoment > MOST_KURTOSIS * power ** 2) return NO_OSCILLATION;
  let trough = laggedMeanProduct(SHORTEST_HALF_PERIOD);
  for (let halfPeriod = SHORTEST_HALF_PERIOD; halfPeriod <= LONGEST_HALF_PERIOD; halfPeriod++) {
    const next = laggedMeanProduct(halfPeriod + 1);
    if (next > trough) return { order: -trough / power, halfPeriod };
    trough = next;
  }
  return NO_OSCILLATION;
}

/** The stretches of a gap between organised beats in which some lead swings like flutter or fibrillation. */
function oscillatingSpans({ leadsMv, startS }: WorkingChunk, gap: Span): Span[] {
  const spans: Span[] = [];
  let current: Span | undefined;
  let fastWindows = 0;
  let isStarted = false;
  for (let fromS = gap.startS; fromS + WINDOW_S <= gap.endS; fromS++) {
    const first = Math.round((fromS - startS) * WORKING_RATE_HZ);
    const { order, halfPeriod } = leadsMv
      .map((samplesMv) => oscillationOf(samplesMv, first))
      .reduce((best, own) => (own.order > best.order ? own : best));
    const isFast = order >= STARTS_FIBRILLATION && halfPeriod <= FIBRILLATION_HALF_PERIOD;
    fastWindows = isFast ? fastWindows + 1 : 0;
    if (order < GOES_ON) continue;
    if (!current || fromS > current.endS) {
      current = { startS: fromS, endS: fromS };
      isStarted = false;
    }
    current.endS = fromS + WINDOW_S;
    if (isStarted || (order < STARTS_FLUTTER && fastWindows < FIBRILLATION_WINDOWS)) continue;
    isStarted = true;
    spans.push(current);
  }
  return union(spans, BRIDGED_S);
}

function isTachycardia({ startS, endS }: Span, timesS: Float64Array): boolean {
  // The windows at either end reach beyond the waves.
  const { from, to } = beatRange(timesS, { startS: startS + WINDOW_S / 2, endS: endS - WINDOW_S / 2 });
  for (let beat = from; beat <= to; beat++) {
    if (!(timesS[beat] - timesS[beat - 1] < LONGEST_TACHYCARDIA_RR_S)) return false;
  }
  return to - from + 1 < FLUTTER_ABOVE_HZ * (timesS[to] - timesS[from - 1]);
}

/**
 * Ventricular flutter and fibrillation in the core of a chunk. They are sought only in the `gaps` between beats of the
 * patient's normal shape: where those go on, whatever else a lead shows is noise.
 */
export function findVentricularFlutter(chunk: WorkingChunk, timesS: Float64Array, gaps: Span[]): Span[] {
  const spans = gaps.flatMap(({ startS, endS }) =>
    oscillatingSpans(chunk, { startS: startS + BEAT_CLEARANCE_S, endS: endS - BEAT_CLEARANCE_S }),
  );
  return clip(
    spans.filter((span) => !isTachycardia(span, timesS)),
    chunk.core,
  );
}
