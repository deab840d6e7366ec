import { UserError } from '@shared/model/errors';
import { readClipped } from '../binary/frames';
import { gapsBetween, type Piece, pieceReader } from '../pieces';
import type { Channel, ReadChannels, Source } from '../source';
import { millivoltsPer } from '../units';
import type { SampleRuns } from './time-column';

/** Text has no converter step to state; no recorder's is coarser than needed at this. */
const TEXT_STEP_MV = 0.001;

export interface TextChannel {
  name: string;
  unit: string;
  values: Float64Array;
}

/** Columns of samples, held in memory: text cannot be read from the middle. */
export function sampleSource(
  format: string,
  path: string,
  columns: TextChannel[],
  sampleRateHz: number,
  timing?: SampleRuns,
): Source {
  const stored = columns.map(({ values }) => Float32Array.from(values));
  if (stored[0].length === 0) throw new UserError('The file holds no samples.');
  const runs = timing?.runs ?? [{ firstRow: 0, rowCount: stored[0].length, firstSample: 0 }];
  const sampleCount = runs[runs.length - 1].firstSample + runs[runs.length - 1].rowCount;
  const channels = columns.map(({ name, unit }): Channel => ({
    name,
    unit,
    sampleRateHz,
    sampleCount,
    step: TEXT_STEP_MV / (millivoltsPer(unit) ?? 1),
  }));
  const readRows: ReadChannels = (requests, first) => {
    for (const { channel, factor, into } of requests) {
      for (let i = 0; i < into.length; i++) into[i] = stored[channel][first + i] * factor;
    }
  };
  const pieces = runs.map(({ firstRow, rowCount, firstSample }): Piece => ({
    startS: firstSample / sampleRateHz,
    endS: (firstSample + rowCount) / sampleRateHz,
    read: (requests, first) => readClipped(requests, firstRow + first, firstRow + rowCount, readRows),
  }));
  const durationS = sampleCount / sampleRateHz;
  return {
    format,
    paths: [path],
    start: null,
    durationS,
    warnings: [],
    channels,
    read: pieceReader(pieces, channels),
    gaps: gapsBetween(pieces, durationS),
  };
}
