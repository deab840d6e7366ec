import type { Excerpt } from '../model/signal';
import type { Span } from '../model/span';
import type { CaseRequest } from './cases';

/** The least and greatest value in each of equal slices of a stretch, for each lead. NaN where there is none. */
export interface Envelope {
  minMv: Float32Array[];
  maxMv: Float32Array[];
}

/** Equal windows around chosen beats, end to end: beat `i` starts at `i * samplesPerBeat`. */
export interface BeatWindows {
  sampleRateHz: number;
  samplesPerBeat: number;
  leadsMv: Float32Array[];
}

/** No answer holds more than 32 million values. */
export interface SignalsApi {
  readSignal(request: CaseRequest & { span: Span }): Promise<Excerpt>;
  readEnvelope(request: CaseRequest & { span: Span; sliceCount: number }): Promise<Envelope>;
  readBeatWindows(
    request: CaseRequest & { timesS: number[]; beforeS: number; afterS: number },
  ): Promise<BeatWindows>;
}
