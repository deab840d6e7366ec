// What tells flutter from fibrillation: atrial waves that repeat, and ventricles that follow them at a fixed ratio.
import { beatsAt } from '../../model/beats';
import { signalOfArrays } from '../../model/signal';
import { resample } from '../../numeric/interpolation';
import { autocovariance } from '../../numeric/spectrum';
import { clamp, extent, mean, median, quantile } from '../../numeric/statistics';
import { ATRIAL_RATE_HZ, extractAtrialActivity, type AtrialActivity } from '../atrial-activity';
import model from './flutter.model.json';

/** The cycle of flutter: 375 to 180 a minute. */
export const FLUTTER_CYCLE_S = { shortest: 0.16, longest: 0.33 };
/** Cycles are compared over three in 10 s, and one more for each further 10 s, which organised AF does not outlast. */
const comparedCycles = (lengthS: number): number => 2 + Math.round(lengthS / 10);
/** The autocorrelation is read this many times between two samples. */
const LAG_STEPS = 4;
/** One lead may repeat by chance, and most of twelve show the atria poorly. */
const VOTING_LEADS = 2;

/** Three in four RR intervals lie this near their median: in fixed conduction, at its limit, and in any AF. */
const RR_SPREAD = { fixed: 0.02, mostFixed: 0.045, free: 0.07 };
const LEAST_INTERVALS = 6;
/** A slower regular rhythm may be an escape rhythm beneath blocked fibrillation. */
const LONGEST_CONDUCTED_S = 1.1;

/** Flutter leaves no isoelectric line: no stretch this long in which every lead stays within this range. */
const REST = { lengthS: 0.16, rangeMv: 0.06 };
export const QRS_REACH_S = 0.075;

export interface FlutterEvidence {
  /** The correlation of the atrial signal with itself whole flutter cycles later. */
  periodicity: number;
  /** The upper quartile of |RR − median| / median. NaN where too few beats are conducted. */
  rrSpread: number;
  /** From 0 for the free response of AF to 1 for fixed conduction. */
  regularity: number;
  /** The beats keep step with the atrial waves, so that subtracting them removes those waves too. */
  isFixed: boolean;
  /** The rhythm is regular but rests between beats, as sinus rhythm does. */
  isResting: boolean;
}

function periodicityOf(residualMv: Float32Array): number {
  const cycleCount = comparedCycles(residualMv.length / ATRIAL_RATE_HZ);
  // Two lags more than are read, for the interpolation.
  const lagCount = Math.ceil(cycleCount * FLUTTER_CYCLE_S.longest * ATRIAL_RATE_HZ) + 3;
  const coarse = autocovariance(residualMv, lagCount);
  const fine = resample(coarse, 0, 1 / LAG_STEPS, lagCount * LAG_STEPS);
  const stepsPerS = LAG_STEPS * ATRIAL_RATE_HZ;
  let best = 0;
  for (
    let cycle = Math.round(FLUTTER_CYCLE_S.shortest * stepsPerS);
    cycle <= FLUTTER_CYCLE_S.longest * stepsPerS;
    cycle++
  ) {
    let total = 0;
    for (let multiple = 1; multiple <= cycleCount; multiple++) total += fine[multiple * cycle];
    best = Math.max(best, total / cycleCount / coarse[0]);
  }
  return best;
}

/** Whether the average cycle, between its QRS complexes, holds a stretch that is flat in each lead. */
function restsBetweenBeats({ ecg, conductedTimesS }: AtrialActivity, cycleS: number): boolean {
  const { startS, sampleRateHz, leadsMv } = ecg;
  const length = Math.floor((cycleS - 2 * QRS_REACH_S) * sampleRateHz);
  const restLength = Math.round(REST.lengthS * sampleRateHz);
  const firsts = conductedTimesS
    .map((timeS) => Math.round((timeS + QRS_REACH_S - startS) * sampleRateHz))
    .filter((first) => first + length <= leadsMv[0].length);
  return leadsMv.every((samples) => {
    const cycle = new Float32Array(Math.max(0, length));
    for (const first of firsts)
      for (let i = 0; i < length; i++) cycle[i] += samples[first + i] / firsts.length;
    for (let from = 0; from + restLength <= length; from++) {
      const { min, max } = extent(cycle.subarray(from, from + restLength));
      if (max - min < REST.rangeMv) return true;
    }
    return false;
  });
}

/** What the rhythm of the ventricles says. */
export function conductionEvidence(activity: AtrialActivity): Omit<FlutterEvidence, 'periodicity'> {
  const timesS = activity.conductedTimesS;
  const rrS = timesS.map((timeS, beat) => timeS - timesS[beat - 1]).filter(Number.isFinite);
  const cycleS = median(rrS);
  const isConducted = rrS.length >= Math.max(LEAST_INTERVALS, timesS.length / 2);
  const rrSpread = isConducted
    ? quantile(
        rrS.map((intervalS) => Math.abs(intervalS / cycleS - 1)),
        0.75,
      )
    : NaN;
  if (!(rrSpread < RR_SPREAD.free)) return { rrSpread, regularity: 0, isFixed: false, isResting: false };
  const isRegular = rrSpread < RR_SPREAD.mostFixed;
  const rests = restsBetweenBeats(activity, cycleS);
  if (rests || cycleS > LONGEST_CONDUCTED_S)
    return { rrSpread, regularity: 0, isFixed: false, isResting: rests && isRegular };
  const regularity = clamp(
    Math.log(RR_SPREAD.free / rrSpread) / Math.log(RR_SPREAD.free / RR_SPREAD.fixed),
    0,
    1,
  );
  return { rrSpread, regularity, isFixed: isRegular, isResting: false };
}

export function flutterEvidence(activity: AtrialActivity): FlutterEvidence {
  const periodicities = activity.residualsMv.map(periodicityOf).sort((a, b) => b - a);
  return { periodicity: mean(periodicities.slice(0, VOTING_LEADS)), ...conductionEvidence(activity) };
}

/** ln(flutter / fibrillation), where both are as likely beforehand. */
export const logOddsOf = ({ periodicity, regularity }: FlutterEvidence, weights = model): number =>
  weights.bias + weights.periodicity * periodicity + weights.regularity * regularity;

/** The same for some seconds of leads in memory, whose beats all count as conducted. Null if they cannot be read. */
export function flutterLogOdds(
  leadsMv: Float32Array[],
  sampleRateHz: number,
  beatTimesS: Float64Array,
): number | null {
  const activity = extractAtrialActivity({
    review: { beats: beatsAt(beatTimesS), unusable: [], leadFaults: [], settings: { leadsInUse: null } },
    signal: signalOfArrays(leadsMv, sampleRateHz),
    span: { startS: 0, endS: leadsMv[0].length / sampleRateHz },
  });
  return 'reason' in activity ? null : logOddsOf(flutterEvidence(activity));
}
