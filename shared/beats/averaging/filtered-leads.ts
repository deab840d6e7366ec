import { readExcerpt, type Excerpt, type Signal } from '../../model/signal';
import { lengthS, type Span } from '../../model/span';
import { bridgeGaps, butterworth, filterBothWays } from '../../numeric/filters';
import { resample } from '../../numeric/interpolation';

export interface Filtering {
  sampleRateHz: number;
  /** Baseline wander lies below this. */
  highPassHz: number;
  /** Mains and muscle noise lie above this. */
  lowPassHz: number;
}

/** The chosen leads over `span` at one rate, band-passed without delay. Gaps are bridged by straight lines. */
export function readFilteredLeads(
  signal: Signal,
  span: Span,
  leads: readonly number[],
  { sampleRateHz, highPassHz, lowPassHz }: Filtering,
): Excerpt {
  const raw = readExcerpt(signal, span);
  const position = (span.startS - raw.startS) * raw.sampleRateHz;
  const count = Math.floor(lengthS(span) * sampleRateHz);
  const leadsMv = leads.map((lead) => {
    bridgeGaps(raw.leadsMv[lead]);
    const samples = resample(raw.leadsMv[lead], position, raw.sampleRateHz / sampleRateHz, count);
    filterBothWays(samples, butterworth('lowPass', lowPassHz, sampleRateHz));
    return filterBothWays(samples, butterworth('highPass', highPassHz, sampleRateHz));
  });
  return { startS: span.startS, sampleRateHz, leadsMv };
}
