import type { BeatTable } from '../model/beats';
import type { Episode } from '../model/episodes';
import type { UnusableSpan } from '../model/quality';
import type { RecordingInfo } from '../model/recording';
import type { Settings } from '../model/settings';

/** What to analyse, apart from the samples. Whatever is given is taken in place of detection. */
export interface AnalysisJob {
  info: RecordingInfo;
  settings: Settings;
  givenBeats?: { beats: BeatTable; unusable: UnusableSpan[] } | null;
  givenEpisodes?: Episode[] | null;
}
