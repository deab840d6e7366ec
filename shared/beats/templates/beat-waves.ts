import { median } from '../../numeric/statistics';
import { WORKING_RATE_HZ, type WorkingChunk } from '../working-chunk';
import { WaveStore, type Place, type Trace } from './wave-store';

/** Where each segment starts, in samples from the beat: −94 ms for the QRS, −328 ms before it, +125 ms after it. */
export const QRS_START = -13;
export const P_START = -42;
export const T_START = 16;

/** Zeros on either side of the chunk, so that no segment reaches outside it. */
const PADDING_SAMPLES = WORKING_RATE_HZ;
/** A lead counts half once its noise has this share of the energy of its QRS complexes. */
const TOLERATED_NOISE_SHARE = 0.03;
/** The energy of a segment of 5 µV of noise, below which no recorder goes. */
const LEAST_ENERGY_MV2 = 32 * 0.005 ** 2;
const LEAST_QUALITY = 0.02;
const TYPICAL_BEAT_COUNT = 48;

/** The beats of a chunk in a store, and how far each lead can be trusted at each of them. */
export interface BeatWaves {
  store: WaveStore;
  trace: Trace;
  count: number;
  /** Of each beat in the trace; aligning moves it. */
  sample: Float64Array;
  /** For each beat, a weight for each lead that gives the usual QRS complex an energy of 1. */
  qrsWeights: Place;
  /** For each beat, a weight for each lead that gives the noise around it an energy of 1. */
  noiseWeights: Place;
  /** The mean of `qrsWeights` over the beats. */
  meanWeights: Place;
  /** The energy of the usual QRS complex in each lead. */
  leadEnergyMv2: Float32Array;
  /** At each beat, as a share of the energy of the usual QRS complex. */
  noise: Float32Array;
  /** Of the best lead at each beat. */
  quality: Float32Array;
}

function typicalQrsEnergies({ store, trace, sample, count }: BeatWaves, quality: Float32Array): Float32Array {
  const segment = store.reserveSegments(1);
  const energies = Array.from({ length: store.leadCount }, (): number[] => []);
  for (let beat = 0; beat < count; beat += Math.ceil(count / TYPICAL_BEAT_COUNT) | 1) {
    store.cut(trace, sample[beat] + QRS_START, segment);
    for (let lead = 0; lead < store.leadCount; lead++) {
      if (quality[beat * store.leadCount + lead] > LEAST_QUALITY)
        energies[lead].push(store.leadProduct(segment, segment, lead));
    }
  }
  return Float32Array.from(energies, (own) => (own.length ? median(own) + LEAST_ENERGY_MV2 : 1));
}

/**
 * What precedes a beat repeats in one of its four neighbours, even in bigeminy. Whatever does not repeat is noise.
 * Gives its energy for each beat and lead.
 */
function unrepeatedEnergies({ store, trace, sample, count }: BeatWaves): Float32Array {
  const { leadCount, segmentLength } = store;
  const recent = store.reserveSegments(3);
  const energies = new Float32Array(count * leadCount).fill(count > 1 ? Infinity : 0);
  for (let beat = 0; beat < count; beat++) {
    const own = recent + (beat % 3) * segmentLength;
    store.cut(trace, sample[beat] + P_START, own);
    for (let other = Math.max(0, beat - 2); other < beat; other++) {
      for (let lead = 0; lead < leadCount; lead++) {
        const energy = store.leadDistance(own, recent + (other % 3) * segmentLength, lead) / 2;
        if (energy < energies[beat * leadCount + lead]) energies[beat * leadCount + lead] = energy;
        if (energy < energies[other * leadCount + lead]) energies[other * leadCount + lead] = energy;
      }
    }
  }
  return energies;
}

function leadQualities(chunk: WorkingChunk, timesS: Float64Array): Float32Array {
  const leadCount = chunk.leadQuality.length;
  const quality = new Float32Array(timesS.length * leadCount);
  for (let lead = 0; lead < leadCount; lead++) {
    const seconds = chunk.leadQuality[lead];
    for (let beat = 0; beat < timesS.length; beat++) {
      const second = Math.min(seconds.length - 1, Math.floor(timesS[beat] - chunk.startS));
      quality[beat * leadCount + lead] = seconds[Math.max(0, second)];
    }
  }
  return quality;
}

export const middleOfThree = (a: number, b: number, c: number): number =>
  Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));

function weighLeads(waves: BeatWaves, quality: Float32Array, unrepeated: Float32Array): void {
  const { count, qrsWeights, noiseWeights, meanWeights, leadEnergyMv2 } = waves;
  const { floats, leadCount } = waves.store;
  for (let beat = 0; beat < count; beat++) {
    const row = beat * leadCount;
    const before = Math.max(0, beat - 1) * leadCount;
    const after = Math.min(count - 1, beat + 1) * leadCount;
    let trustSum = 0;
    let qualitySum = 0;
    for (let lead = 0; lead < leadCount; lead++) {
      const noiseMv2 =
        LEAST_ENERGY_MV2 +
        middleOfThree(unrepeated[before + lead], unrepeated[row + lead], unrepeated[after + lead]);
      const noiseShare = noiseMv2 / leadEnergyMv2[lead];
      const rated = Math.max(quality[row + lead], LEAST_QUALITY ** 2);
      const trust = rated / (1 + noiseShare / TOLERATED_NOISE_SHARE);
      floats[qrsWeights + row + lead] = trust / leadEnergyMv2[lead];
      floats[noiseWeights + row + lead] = rated / noiseMv2;
      waves.noise[beat] += trust * noiseShare;
      waves.quality[beat] = Math.max(waves.quality[beat], rated);
      trustSum += trust;
      qualitySum += rated;
    }
    waves.noise[beat] /= trustSum;
    for (let lead = 0; lead < leadCount; lead++) {
      floats[qrsWeights + row + lead] /= trustSum;
      floats[noiseWeights + row + lead] /= qualitySum;
      floats[meanWeights + lead] += floats[qrsWeights + row + lead] / count;
    }
  }
}

export function loadBeatWaves(chunk: WorkingChunk, timesS: Float64Array): BeatWaves {
  const { leadsMv } = chunk;
  const count = timesS.length;
  const store = new WaveStore(leadsMv.length);
  const trace = store.reserveTrace(leadsMv[0].length + 2 * PADDING_SAMPLES);
  leadsMv.forEach((samples, lead) =>
    store.floats.set(samples, trace.place + lead * trace.length + PADDING_SAMPLES),
  );
  const sample = new Float64Array(count);
  for (let beat = 0; beat < count; beat++) {
    const inChunk = (timesS[beat] - chunk.startS) * WORKING_RATE_HZ;
    sample[beat] = PADDING_SAMPLES + Math.min(leadsMv[0].length, Math.max(0, inChunk));
  }
  const waves: BeatWaves = {
    store,
    trace,
    count,
    sample,
    qrsWeights: store.reserve(count * store.leadCount),
    noiseWeights: store.reserve(count * store.leadCount),
    meanWeights: store.reserve(store.leadCount),
    leadEnergyMv2: new Float32Array(store.leadCount),
    noise: new Float32Array(count),
    quality: new Float32Array(count),
  };
  const quality = leadQualities(chunk, timesS);
  waves.leadEnergyMv2.set(typicalQrsEnergies(waves, quality));
  weighLeads(waves, quality, unrepeatedEnergies(waves));
  return waves;
}
