import { readEnvelope } from '@main/library/signal-file/envelope';
import { withSignalFile, type SignalFile } from '@main/library/signal-file/reader';
import type { BeatWindows } from '@shared/api';
import { UserError } from '@shared/model/errors';
import { readExcerpt } from '@shared/model/signal';
import { lengthS, type Span } from '@shared/model/span';
import { offer } from './offer';

const MOST_VALUES = 32_000_000;
/** Beats this near each other are cut from one read. */
const READ_AHEAD_SAMPLES = 4096;

function refuseIfTooLong(signal: SignalFile, sampleCount: number): void {
  if (sampleCount * signal.leads.length > MOST_VALUES)
    throw new UserError('That is too much signal to show at once. Choose a shorter stretch.');
}

function readBeatWindows(signal: SignalFile, timesS: number[], beforeS: number, afterS: number): BeatWindows {
  const { sampleRateHz } = signal;
  const before = Math.round(beforeS * sampleRateHz);
  const samplesPerBeat = Math.max(1, before + Math.round(afterS * sampleRateHz));
  refuseIfTooLong(signal, samplesPerBeat * timesS.length);
  const leadsMv = signal.leads.map(() => new Float32Array(samplesPerBeat * timesS.length));
  const firsts = timesS.map((timeS) => Math.round(timeS * sampleRateHz) - before);
  const buffers = signal.leads.map(() => new Float32Array(samplesPerBeat + READ_AHEAD_SAMPLES));
  for (let from = 0, to = 0; from < firsts.length; from = to) {
    while (firsts[to] - firsts[from] <= READ_AHEAD_SAMPLES && (to === from || firsts[to] >= firsts[to - 1]))
      to++;
    signal
      .read(firsts[from], firsts[to - 1] - firsts[from] + samplesPerBeat, buffers)
      .forEach((samplesMv, lead) => {
        for (let beat = from; beat < to; beat++) {
          const start = firsts[beat] - firsts[from];
          leadsMv[lead].set(samplesMv.subarray(start, start + samplesPerBeat), beat * samplesPerBeat);
        }
      });
  }
  return { sampleRateHz, samplesPerBeat, leadsMv };
}

const operations = {
  excerpt: ({ path, span }: { path: string; span: Span }) =>
    withSignalFile(path, (signal) => {
      refuseIfTooLong(signal, lengthS(span) * signal.sampleRateHz);
      return readExcerpt(signal, span);
    }),
  envelope: ({ path, span, sliceCount }: { path: string; span: Span; sliceCount: number }) =>
    withSignalFile(path, (signal) => {
      refuseIfTooLong(signal, 2 * sliceCount);
      return readEnvelope(signal, span, sliceCount);
    }),
  beatWindows: (request: { path: string; timesS: number[]; beforeS: number; afterS: number }) =>
    withSignalFile(request.path, (signal) =>
      readBeatWindows(signal, request.timesS, request.beforeS, request.afterS),
    ),
};

export type SignalOperations = typeof operations;
offer(operations);
