import { storableText } from '../annotation';
import { type Append, writeAllOrNothing } from '../writing/all-or-nothing';
import { type Quantiser, writeQuantised } from '../writing/quantiser';
import { type SignalExport, type Stretch, stretchOf } from '../writing/stretch';
import { textOfAnnotation } from './annotation-texts';
import { AFTER_ENTRY, AFTER_TEXT, OWN_WORDS } from './layout';
import { fitted, headerText, type RecordLayout, storable } from './write-header';

const MICROSECONDS = 1e6;
/** The record size that the EDF specification recommends staying under, less some room for annotations. */
const PREFERRED_RECORD_BYTES = 60_000;
const LONGEST_RECORD_S = 60;
/** `+3888000.123456`, two ends of text and the end of the entry. */
const STAMP_BYTES = 18;
/** The room for annotations in a record grows by this until all of them fit. */
const ROOM_GROWTH = 1.25;
const BLOCK_SAMPLES = 2 ** 16;

interface Entry {
  timeS: number;
  text: string;
  byteCount: number;
}

/** From a whole number of microseconds, so that no error adds up over a day. */
function onsetText(microseconds: number): string {
  const fraction = String(microseconds % MICROSECONDS)
    .padStart(6, '0')
    .replace(/0+$/, '');
  return `+${Math.floor(microseconds / MICROSECONDS)}${fraction && '.'}${fraction}`;
}

/** A record holds a whole number of samples, and its length has eight characters: the pair nearest to the rate. */
function recordLength(sampleRateHz: number, leadCount: number): Pick<RecordLayout, 'recordS' | 'perRecord'> {
  const fewest = Math.ceil(sampleRateHz);
  const most = Math.min(LONGEST_RECORD_S * sampleRateHz, PREFERRED_RECORD_BYTES / 2 / Math.max(1, leadCount));
  const rateError = (perRecord: number): number =>
    Math.abs(perRecord / fitted(perRecord / sampleRateHz) / sampleRateHz - 1);
  let best = fewest;
  for (let perRecord = fewest; perRecord <= most; perRecord++) {
    if (rateError(perRecord) < rateError(best) - Number.EPSILON) best = perRecord;
  }
  return { perRecord: best, recordS: fitted(best / sampleRateHz) };
}

function entriesOf({ annotations, signal }: Stretch, startMicroseconds: number): Entry[] {
  const texts = annotations.map((annotation) => ({
    timeS: annotation.timeS,
    text: textOfAnnotation(annotation),
  }));
  texts.push({ timeS: signal.sampleCount / signal.sampleRateHz, text: OWN_WORDS.end });
  return texts.map(({ timeS, text }) => {
    const onset = onsetText(startMicroseconds + Math.round(timeS * MICROSECONDS));
    const entry = onset + AFTER_TEXT + storableText(text) + AFTER_TEXT + AFTER_ENTRY;
    return { timeS, text: entry, byteCount: Buffer.byteLength(entry) };
  });
}

/** The record of each entry: its own, or the next with room, so that one busy second does not swell every record. */
function placeEntries(
  entries: Entry[],
  recordS: number,
  recordCount: number,
  roomBytes: number,
): number[] | null {
  let [record, usedBytes] = [0, 0];
  const records = entries.map(({ timeS, byteCount }) => {
    const own = Math.min(recordCount - 1, Math.floor(timeS / recordS));
    if (own > record || usedBytes + byteCount > roomBytes)
      [record, usedBytes] = [Math.max(own, record + 1), 0];
    usedBytes += byteCount;
    return record;
  });
  return record < recordCount ? records : null;
}

/** Every record's annotation signal, ready to be copied. */
function planRecords(stretch: Stretch): { layout: RecordLayout; texts: (record: number) => string } {
  const { sampleRateHz, sampleCount, leads } = stretch.signal;
  const { perRecord, recordS } = recordLength(sampleRateHz, leads.length);
  const recordCount = Math.ceil(sampleCount / perRecord);
  const startMicroseconds = Math.min(
    MICROSECONDS - 1,
    Math.round(((stretch.start?.secondsOfDay ?? 0) % 1) * MICROSECONDS),
  );
  const entries = entriesOf(stretch, startMicroseconds);
  let roomBytes = entries.reduce((most, { byteCount }) => Math.max(most, byteCount), 0);
  let records: number[] | null;
  while (!(records = placeEntries(entries, recordS, recordCount, roomBytes)))
    roomBytes = Math.ceil(ROOM_GROWTH * roomBytes);

  const byRecord = new Map<number, string>();
  records.forEach((record, index) =>
    byRecord.set(record, (byRecord.get(record) ?? '') + entries[index].text),
  );
  const stamp = (record: number): string =>
    onsetText(startMicroseconds + record * Math.round(recordS * MICROSECONDS)) +
    AFTER_TEXT +
    AFTER_TEXT +
    AFTER_ENTRY;
  return {
    layout: {
      recordCount,
      recordS,
      perRecord,
      annotationBytes: 2 * Math.ceil((STAMP_BYTES + roomBytes) / 2),
    },
    texts: (record) => stamp(record) + (byRecord.get(record) ?? ''),
  };
}

function writeRecords(
  { signal }: Stretch,
  plan: ReturnType<typeof planRecords>,
  quantisers: Quantiser[],
  append: Append,
): void {
  const { recordCount, perRecord, annotationBytes } = plan.layout;
  const signalWords = perRecord * quantisers.length;
  const recordWords = signalWords + annotationBytes / 2;
  const blockRecords = Math.ceil(BLOCK_SAMPLES / perRecord);
  const words = new Int16Array(blockRecords * recordWords);
  const bytes = Buffer.from(words.buffer);
  const into = quantisers.map(() => new Float32Array(blockRecords * perRecord));
  for (let first = 0; first < recordCount; first += blockRecords) {
    const count = Math.min(blockRecords, recordCount - first);
    const leadsMv = signal.read(first * perRecord, count * perRecord, into);
    words.fill(0);
    for (let record = 0; record < count; record++) {
      leadsMv.forEach((samplesMv, lead) => {
        const own = samplesMv.subarray(record * perRecord, (record + 1) * perRecord);
        quantisers[lead].put(own, words, record * recordWords + lead * perRecord, 1);
      });
      bytes.write(plan.texts(first + record), 2 * (record * recordWords + signalWords));
    }
    append(words.subarray(0, count * recordWords));
  }
}

/** Writes continuous EDF+. Gaps are filled with the digital minimum, because many readers close up those of EDF+D. */
export function writeEdf(path: string, content: SignalExport): string[] {
  const stretch = stretchOf(content);
  const plan = planRecords(stretch);
  return writeAllOrNothing((create) =>
    writeQuantised(stretch.signal, storable, (quantisers) =>
      create(path, (append) => {
        append(
          headerText(
            stretch,
            plan.layout,
            quantisers.map(({ grid }) => grid),
          ),
        );
        writeRecords(stretch, plan, quantisers, append);
      }),
    ),
  );
}
