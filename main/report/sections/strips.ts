import type { Content } from 'pdfmake/interfaces';
import { chooseStrips } from '@shared/report/strips';
import { counted } from '@shared/model/wording';
import { BASELINE_HZ } from '../drawing';
import { ecgStrip } from '../ecg-strip';
import { figure, fitted, longSection, moment, note, section, table, together, type Sheet } from '../parts';

const MOST_STRIPS = 60;
const MOST_DIARY_ENTRIES = 200;
const MOST_DIARY_STRIPS = 30;
const CAPTION_WIDTH_PT = 335;
const ENTRY_WIDTH_PT = 190;

const omitted = (count: number, singular: string, plural?: string): Content[] =>
  count > 0 ? [note(`${counted(count, singular, plural)} left out.`)] : [];

export function stripsSection(sheet: Sheet): Content[] {
  const { review, findings, signal, draft } = sheet;
  const strips = chooseStrips(review, findings).filter(({ key }) => !draft.omittedStrips.includes(key));
  if (!signal || strips.length === 0) return [];
  const [first, ...rest] = strips.slice(0, MOST_STRIPS).flatMap((strip) => {
    const caption = { text: fitted(sheet, strip.caption, CAPTION_WIDTH_PT, 4), bold: true };
    return ecgStrip(
      sheet,
      signal,
      strip,
      strip.isSaved ? { text: [caption, '  (saved by the reviewer)'] } : caption,
    );
  });
  const key = note(
    `N normal, S supraventricular, V ventricular, F fusion, P paced, Q unknown; intervals in ms. High-pass ${BASELINE_HZ} Hz. Print at 100 %.`,
  );
  return section(
    'Strips',
    [{ stack: [key, first] }, ...rest, ...omitted(strips.length - MOST_STRIPS, 'more strip')].map((block) =>
      together(block),
    ),
  );
}

export function diarySection(sheet: Sheet): Content[] {
  const { signal, findings, review } = sheet;
  const entries = findings.diary.slice(0, MOST_DIARY_ENTRIES);
  if (entries.length === 0) return [];
  const columns = [
    { title: 'Time', widthPt: 66 },
    { title: 'Entry', widthPt: ENTRY_WIDTH_PT },
    { title: 'Rhythm within 30 s' },
    { title: 'bpm', widthPt: 22, isNumber: true },
  ];
  const rows = entries.map(({ timeS, text, rhythm, rateBpm }) => [
    moment(sheet, timeS),
    fitted(sheet, text, ENTRY_WIDTH_PT, 6, 8),
    rhythm,
    figure(rateBpm),
  ]);
  const recorded = signal
    ? entries.filter(({ timeS }) => timeS >= 0 && timeS <= review.recording.durationS)
    : [];
  const strips = recorded.slice(0, MOST_DIARY_STRIPS).flatMap(({ timeS, text }) => {
    const caption = { text: fitted(sheet, `Diary: ${text}`, CAPTION_WIDTH_PT, 1), bold: true };
    return signal ? ecgStrip(sheet, signal, { startS: timeS, endS: timeS }, caption) : [];
  });
  return longSection('Diary', [
    table(columns, rows),
    ...omitted(findings.diary.length - entries.length, 'more entry', 'more entries'),
    ...strips,
    ...omitted(recorded.length - MOST_DIARY_STRIPS, 'more diary strip'),
  ]);
}
