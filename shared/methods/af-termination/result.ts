import type { MethodResult } from '../method';

export type TerminationVerdict = 'terminating' | 'sustained' | 'indeterminate';

export interface AfTerminationResult extends MethodResult {
  verdict: TerminationVerdict;
  fp1Hz: number | null;
}

export interface AfTerminationSurvey extends MethodResult {
  episodes: AfTerminationResult[];
}
