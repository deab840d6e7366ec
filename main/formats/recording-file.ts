import type { BeatTable } from '@shared/model/beats';
import type { Episode } from '@shared/model/episodes';
import type { UnusableSpan } from '@shared/model/quality';
import type { ReadOptions } from '@shared/model/read-options';
import type { RecordingInfo } from '@shared/model/recording';
import type { Signal } from '@shared/model/signal';

/** Beats that a file gives: asked for with `beats`, or all that a beats-only file holds. */
export interface GivenBeats {
  beats: BeatTable;
  /** Noise marks, gaps, and the time before the first beat and after the last. Sorted and disjoint. */
  unusable: UnusableSpan[];
}

/** What every reader returns. Reading is synchronous, because it runs in worker threads. */
export interface RecordingFile {
  info: RecordingInfo;
  /** Every file that was read, the one that names the record first. */
  paths: string[];
  /** Every signal channel in file order. `ReadOptions.channels` holds indices into this. */
  channels: { label: string; isEcg: boolean }[];
  signal: Signal | null;
  givenBeats: GivenBeats | null;
  /** Only when asked for with `rhythms`. */
  givenEpisodes: Episode[] | null;
  /** Optional to call: no reader keeps a file open between reads. */
}

/** All that a thread needs to open the same recording again. */
export interface RecordingLocator {
  path: string;
  options: ReadOptions;
}
