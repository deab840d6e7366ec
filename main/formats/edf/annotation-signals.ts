import { type Annotation, byTime, Code, isBeat } from '../annotation';
import type { FrameFile, StoredChannel } from '../binary/frames';
import { type ReadAt, withFile } from '../files';
import { annotationOfText } from './annotation-texts';
import { AFTER_ENTRY, AFTER_TEXT, BEFORE_DURATION } from './layout';

const ONSET = /^[+-]\d+(\.\d*)?$/;
const LONGEST_STAMP_BYTES = 40;
const LONGEST_SIGNAL_BYTES = 2 ** 22;
/** Fewer one-letter texts than this, with no rhythm named, are somebody's event codes and not beats. */
const FEWEST_BEATS = 10;

function signalText(
  file: FrameFile,
  readAt: ReadAt,
  signal: StoredChannel,
  record: number,
  bytes: Buffer,
): string {
  readAt(bytes, file.byteOffset + (record * file.frameSamples + signal.offset) * file.encoding.groupBytes);
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  return bytes.toString('utf8', 0, end);
}

const roomFor = (file: FrameFile, signal: StoredChannel, limit: number): Buffer =>
  Buffer.alloc(Math.min(limit, signal.perFrame * file.encoding.groupBytes));

function onsetOf(timing: string): number {
  const [onset] = timing.split(BEFORE_DURATION);
  return ONSET.test(onset) ? Number(onset) : NaN;
}

/** Gives the time at which a record starts, or NaN if it does not say. */
export function stampReader(
  file: FrameFile,
  readAt: ReadAt,
  signal: StoredChannel,
): (record: number) => number {
  const bytes = roomFor(file, signal, LONGEST_STAMP_BYTES);
  return (record) => onsetOf(signalText(file, readAt, signal, record, bytes).split(AFTER_TEXT)[0]);
}

function addEntries(signal: string, zeroS: number, annotations: Annotation[]): void {
  for (const entry of signal.split(AFTER_ENTRY)) {
    const [first, ...texts] = entry.split(AFTER_TEXT);
    let timing = first;
    for (const text of texts) {
      const timeS = onsetOf(timing) - zeroS;
      // Some Nihon Kohden exports run the next entry on after a time-keeping one.
      if (texts[0] === '' && !Number.isNaN(onsetOf(text))) timing = text;
      else if (text.trim() && timeS > -1e-6) {
        const annotation = annotationOfText(Math.max(0, timeS), text);
        const durationS = Number(timing.split(BEFORE_DURATION)[1]);
        if (durationS > 0 && durationS < Infinity) annotation.durationS = durationS;
        annotations.push(annotation);
      }
    }
  }
}

/** The annotations stored from `firstRecord` on, timed from `zeroS`. */
export function readAnnotationSignals(
  file: FrameFile,
  signals: StoredChannel[],
  zeroS: number,
  firstRecord = 0,
): Annotation[] {
  const annotations: Annotation[] = [];
  withFile(file.path, (readAt) => {
    for (const signal of signals) {
      const bytes = roomFor(file, signal, LONGEST_SIGNAL_BYTES);
      for (let record = firstRecord; record < file.frameCount; record++)
        addEntries(signalText(file, readAt, signal, record, bytes), zeroS, annotations);
    }
  });
  const beats = annotations.filter(isBeat);
  if (beats.length < FEWEST_BEATS && !annotations.some(({ code }) => code === Code.rhythm))
    for (const beat of beats) beat.code = Code.comment;
  return annotations.sort(byTime);
}
