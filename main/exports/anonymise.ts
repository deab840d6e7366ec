import { UNKNOWN_PATIENT } from '@shared/model/recording';
import type { Review } from '@shared/model/review';
import { unreviewed, type ReportContent } from '@shared/report/content';
import { computeFindings } from '@shared/rhythm/findings';

/** Without identity, dates and free text. The time of day stays, since day and night rest on it. */
export function anonymise(content: ReportContent): ReportContent {
  const { recording, episodes, rejectedEpisodes, diary } = content.review;
  const withoutComments = (listed: Review['episodes']): Review['episodes'] =>
    listed.map((episode) => ({ ...episode, comment: '' }));
  const review: Review = {
    ...content.review,
    recording: {
      ...recording,
      name: 'anonymous',
      start: recording.start && { ...recording.start, date: null },
      patient: UNKNOWN_PATIENT,
      recorder: '',
      diary: [],
      // They quote file names and dates.
      warnings: [],
    },
    episodes: withoutComments(episodes),
    rejectedEpisodes: withoutComments(rejectedEpisodes),
    diary: diary.map((entry, index) => ({ ...entry, id: String(index + 1), text: '' })),
    savedStrips: [],
  };
  // The checksum would lead back to the source file.
  return { ...content, ...unreviewed(review), review, findings: computeFindings(review), sourceSha256: '' };
}
