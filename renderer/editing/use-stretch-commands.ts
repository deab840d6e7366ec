import { useCommands } from '@renderer/composables/use-commands';
import { useCaseStore } from '@renderer/stores/case';
import { useCursorStore } from '@renderer/stores/cursor';
import { useDialogStore } from '@renderer/stores/dialogs';
import { useNoticeStore } from '@renderer/stores/notices';
import { fitted } from '@renderer/timeline/zoom';
import type { Episode } from '@shared/model/episodes';
import type { Review } from '@shared/model/review';
import { lengthS, spanAt, subtract, type Span } from '@shared/model/span';
import DiaryDialog from './DiaryDialog.vue';
import { bareSpan } from './episode-edits';
import EpisodeDialog from './EpisodeDialog.vue';
import SaveStripDialog from './SaveStripDialog.vue';

/** One line of the report at 25 mm/s. */
export const REPORT_STRIP_S = 7;
const LONGEST_SAVED_STRIP_S = 60;

export const episodeOver = ({ episodes }: Review, span: Span): Episode | undefined =>
  episodes.find(({ startS, endS }) => startS === span.startS && endS === span.endS);

export const isAllNoise = ({ unusable }: Review, span: Span): boolean =>
  subtract([span], unusable).length === 0;

/** Answers the commands that act on the selected stretch or, without one, on what lies under the cursor. */
export function useStretchCommands(): void {
  const openCase = useCaseStore();
  const cursor = useCursorStore();
  const dialogs = useDialogStore();
  const askForStretch = (): void =>
    useNoticeStore().inform('Drag over the timeline or the strip to select a stretch first.');

  function editEpisode(): void {
    const span = cursor.span ?? spanAt(openCase.review.episodes, cursor.timeS);
    if (span) dialogs.open(EpisodeDialog, { span, episode: episodeOver(openCase.review, span) });
    else askForStretch();
  }

  async function markNoise(): Promise<void> {
    const span = cursor.span ?? spanAt(openCase.review.unusable, cursor.timeS);
    if (!span) return askForStretch();
    const kind = isAllNoise(openCase.review, span) ? 'clearNoise' : 'markNoise';
    if (await openCase.edit({ kind, span: bareSpan(span) })) cursor.clearSelection();
  }

  function saveStrip(): void {
    if (!openCase.hasSignal)
      return useNoticeStore().inform('This recording has no ECG to make a strip from.');
    const aroundCursor = fitted(cursor.timeS - REPORT_STRIP_S / 2, REPORT_STRIP_S, openCase.wholeSpan);
    const span = cursor.span && lengthS(cursor.span) <= LONGEST_SAVED_STRIP_S ? cursor.span : aroundCursor;
    dialogs.open(SaveStripDialog, { span });
  }

  useCommands({
    editEpisode: () => openCase.allowsEdits() && editEpisode(),
    markNoise,
    saveStrip: () => openCase.allowsEdits() && saveStrip(),
    addDiaryEntry: () => openCase.allowsEdits() && dialogs.open(DiaryDialog),
  });
}
