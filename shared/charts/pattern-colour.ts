import type { Pattern } from '../methods/rr-histogram/result';
import { BeatLabel } from '../model/beats';
import type { Theme } from './theme';

export function patternColour(pattern: Pattern, theme: Theme): string {
  return {
    regular: theme.strongBorder,
    'sinus-arrhythmia': theme.series[2],
    extrasystoles: theme.beats[BeatLabel.ventricular],
    fibrillation: theme.episodes.af,
  }[pattern];
}
