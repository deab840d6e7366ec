import type { Envelopes, LeadEnvelope } from './envelopes';
import { FLOAT_BYTES, floats, integers, kernels } from './workspace';

/** Of the joint envelope, in which a usual beat reaches 1. */
const LEAST_HEIGHT = 0.06;
/** A peak lower than this share of another within 190 ms is that one's P wave or tail. */
const LEAST_SHARE = 0.25;
/** Peaks are at least three frames apart. */
const FRAMES_PER_PEAK = 3;

/** The lengths of the rows that assembly/candidates.ts writes. */
const OUTLINE_FEATURES = 26;
const WAVE_FEATURES = 60;

/** The peaks that may be beats, in time order, as columns. */
export interface Candidates extends Envelopes {
  count: number;
  frames: Int32Array;
  /** Samples from the start of the chunk. */
  positions: Int32Array;
  /** The cleanest lead there. */
  bestLeads: Int32Array;
  /** Of the other leads, the one that shows the peak best; the same lead if no other shows anything. */
  secondLeads: Int32Array;
  /** The leads as kernels read them. */
  leadTable: Int32Array;
}

function tableOf(leads: LeadEnvelope[]): Int32Array {
  const lineLength = 6;
  const table = integers(lineLength * leads.length);
  const asFloats = new Float32Array(table.buffer, table.byteOffset, table.length);
  leads.forEach(({ samplesMv, envelope, levels, noises, weights, usualLevel }, index) => {
    table.set(
      [samplesMv, envelope, levels, noises, weights].map((array) => array.byteOffset),
      index * lineLength,
    );
    asFloats[(index + 1) * lineLength - 1] = usualLevel;
  });
  return table;
}

export function findCandidates({ leads, joint }: Envelopes): Candidates {
  const room = Math.ceil(joint.length / FRAMES_PER_PEAK);
  const [frames, positions] = [integers(room), integers(room)];
  const count = kernels.findPeaks(
    joint.byteOffset,
    joint.length,
    LEAST_HEIGHT,
    LEAST_SHARE,
    frames.byteOffset,
    positions.byteOffset,
  );
  const [leadTable, bestLeads, secondLeads] = [tableOf(leads), integers(count), integers(count)];
  kernels.chooseLeads(
    leadTable.byteOffset,
    leads.length,
    frames.byteOffset,
    count,
    bestLeads.byteOffset,
    secondLeads.byteOffset,
  );
  return { leads, joint, count, frames, positions, bestLeads, secondLeads, leadTable };
}

/** A row of features for every candidate, from the envelopes alone. */
export function describeOutlines(candidates: Candidates): Float32Array {
  const { leadTable, joint, frames, bestLeads, secondLeads, count } = candidates;
  const rows = floats(count * OUTLINE_FEATURES);
  kernels.describeOutlines(
    leadTable.byteOffset,
    joint.byteOffset,
    frames.byteOffset,
    bestLeads.byteOffset,
    secondLeads.byteOffset,
    count,
    rows.byteOffset,
  );
  return rows;
}

/** Two rows of features for each of `chosen`: its waveform in its best lead, and in its second. */
export function describeWaves(candidates: Candidates, chosen: Int32Array): Float32Array {
  const { frames, positions, bestLeads, secondLeads } = candidates;
  const rows = floats(2 * chosen.length * WAVE_FEATURES);
  const table = candidates.leadTable.byteOffset;
  const rowBytes = FLOAT_BYTES * WAVE_FEATURES;
  for (let k = 0, row = rows.byteOffset; k < chosen.length; k++, row += 2 * rowBytes) {
    const i = chosen[k];
    kernels.describeWave(table, bestLeads[i], frames[i], positions[i], row);
    kernels.describeWave(table, secondLeads[i], frames[i], positions[i], row + rowBytes);
  }
  return rows;
}
