import type { Review } from '@shared/model/review';
import { DEFAULT_SETTINGS } from '@shared/model/settings';
import { applyEdits } from '@shared/review';
import { openRecording } from '../formats/open-recording';
import type { RecordingLocator } from '../formats/recording-file';
import { analyseRecording, type SharedSignal, type Team } from '.';

export interface ReviewedFile extends SharedSignal {
  review: Review;
  /** Every file that was read. */
  paths: string[];
}

/** Analyses a recording where it lies, with the default thresholds and no library. */
export async function reviewFile(
  team: Team,
  locator: RecordingLocator,
  {
    onStage,
    onChecksum,
  }: { onStage?: (finished: string) => void; onChecksum?: (sha256: string) => void } = {},
): Promise<ReviewedFile> {
  const { info, signal, givenBeats, givenEpisodes, paths } = openRecording(locator.path, locator.options);
  const shared = { signal, source: signal && locator };
  const checksum = onChecksum && { paths, receive: onChecksum };
  const analysis = await analyseRecording(
    team,
    shared,
    { info, settings: DEFAULT_SETTINGS, givenBeats, givenEpisodes },
    { onStage, checksum },
  );
  return { ...shared, review: applyEdits(info, analysis, []), paths };
}
