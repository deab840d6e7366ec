import type { MethodResult } from '../method';

export type AtrialVerdict = 'flutter' | 'fibrillation' | 'indeterminate';

export interface AtrialSpectrumResult extends MethodResult {
  verdict: AtrialVerdict;
  dominantHz: number | null;
  peakCount: number | null;
}

/** The dominant atrial frequency in 10 s of each minute of AF or flutter in which it could be read. */
export interface AtrialRateTrend {
  timeS: number[];
  dominantHz: number[];
}

export interface AtrialSpectrumSurvey extends MethodResult {
  episodes: AtrialSpectrumResult[];
  trend: AtrialRateTrend;
}
