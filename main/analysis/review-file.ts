import type { Review } from '@shared/model/review';
import { DEFAULT_SETTINGS } from '@shared/model/settings';
import { applyEdits } from '@shared/review';
import type { Fingerprint } from '../formats/fingerprint';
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
  const file = openRecording(locator.path, locator.options);
  const { info, signal, givenBeats, givenEpisodes, paths, statedSums } = file;
  const shared = { signal, source: signal && file.locator };
  const checksum = onChecksum && {
    files: { paths, statedSums },
    receive({ sha256, warnings }: Fingerprint): void {
      info.warnings.push(...warnings);
      onChecksum(sha256);
    },
  };
  const analysis = await analyseRecording(
    team,
    shared,
    { info, settings: DEFAULT_SETTINGS, givenBeats, givenEpisodes },
    { onStage, checksum },
  );
  return { ...shared, review: applyEdits(info, analysis, []), paths };
}
