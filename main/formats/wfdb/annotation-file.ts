import { basename } from 'node:path';
import { UserError } from '@shared/model/errors';
import { type Annotation, byTime, Code, codeOfSymbol } from '../annotation';
import { readBytes, sizeOf } from '../files';
import { LIMITS } from '../limits';
import { QuestionError } from '../question';
import type { AnnotationTrack } from '../source';

const CODE_SHIFT = 10;
const LARGEST_STEP = 1023;
const LARGEST_SKIP = 2 ** 31 - 1;
const LAST_ANNOTATION_CODE = 49;
const [SKIP, SUBTYPE, TEXT] = [59, 61, 63];
const LONGEST_TEXT_BYTES = 255;
const RESOLUTION_PREFIX = '## time resolution:';

interface Decoded {
  /** Timed in ticks, until the clock is known. */
  marks: Annotation[];
  /** The end mark is there, and nothing but padding follows it. */
  isComplete: boolean;
}

function decodeWords(bytes: Buffer): Decoded {
  const marks: Annotation[] = [];
  let last: Annotation = { timeS: 0, code: 0 };
  let ticks = 0;
  for (let at = 0; at + 2 <= bytes.length;) {
    const word = bytes[at] | (bytes[at + 1] << 8);
    const code = word >> CODE_SHIFT;
    const value = word & LARGEST_STEP;
    at += 2;
    if (word === 0) return { marks, isComplete: bytes.subarray(at).every((byte) => byte === 0) };
    if (code === SKIP) {
      if (at + 4 > bytes.length) break;
      ticks += bytes.readInt16LE(at) * 2 ** 16 + bytes.readUInt16LE(at + 2);
      at += 4;
    } else if (code === SUBTYPE) {
      last.subtype = (value << 24) >> 24;
    } else if (code === TEXT) {
      const length = value & LONGEST_TEXT_BYTES;
      last.text = bytes.toString('utf8', at, at + length).split('\0')[0];
      at += length + (length % 2);
    } else if (code < SKIP) {
      ticks += value;
      last = { timeS: ticks, code };
      if (code > 0 && code <= LAST_ANNOTATION_CODE) marks.push(last);
    }
  }
  return { marks, isComplete: false };
}

const isMetadata = ({ code, timeS }: Annotation): boolean => code === Code.comment && timeS === 0;

/** A file may give a code another meaning; its symbol then says which standard code it stands for, if any. */
function redefinedCodes(metadata: string[]): Map<number, number> {
  const definitions = metadata.slice(metadata.indexOf('## annotation type definitions') + 1);
  const end = definitions.indexOf('## end of definitions');
  return new Map(
    definitions.slice(0, Math.max(0, end)).map((definition) => {
      const [code, symbol = ''] = definition.trim().split(/\s+/);
      return [Number(code), codeOfSymbol(symbol)];
    }),
  );
}

/** Annotation files have no signature: one is known by ending exactly at its end mark. */
export function isAnnotationFile(path: string): boolean {
  const size = sizeOf(path);
  if (size < 2 || size > LIMITS.annotationBytes) return false;
  return readBytes(path, 2, size - 2).readUInt16LE() === 0 && decodeWords(readBytes(path)).isComplete;
}

/** `frameRateHz` is the header's rate, which counts unless the file states its own clock. */
export function readAnnotationFile(path: string, frameRateHz?: number): AnnotationTrack {
  if (sizeOf(path) > LIMITS.annotationBytes)
    throw new UserError(`${basename(path)} is too large for an annotation file.`);
  const bytes = readBytes(path);
  const { marks, isComplete } = decodeWords(bytes);
  const isText = (byte: number): boolean => byte >= 9 && byte < 127;
  if (bytes.length > 0 && bytes.every(isText))
    throw new UserError(`${basename(path)} is text, not a WFDB annotation file.`);

  const metadata = marks.filter(isMetadata).map(({ text }) => text ?? '');
  const statedHz = Number(metadata.find((text) => text.startsWith(RESOLUTION_PREFIX))?.split(':')[1]);
  const ticksPerSecond = statedHz > 0 && statedHz < Infinity ? statedHz : frameRateHz;
  if (!ticksPerSecond)
    throw new QuestionError({
      message: `${basename(path)} holds WFDB annotations, but its header (.hea), which gives their rate, is not beside it.`,
      needs: ['sampleRateHz'],
    });

  const redefined = redefinedCodes(metadata);
  const annotations = marks.filter((mark) => !isMetadata(mark) && mark.timeS >= 0);
  for (const annotation of annotations) {
    annotation.timeS /= ticksPerSecond;
    annotation.code = redefined.get(annotation.code) ?? annotation.code;
  }
  const isDamaged = !isComplete && bytes.length > 0;
  const warnings = isDamaged
    ? [`${basename(path)} is cut short or damaged; the marks before that were read.`]
    : [];
  return { path, ticksPerSecond, annotations: annotations.sort(byTime), warnings };
}

/** UTF-8, cut between characters. */
function textBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(LONGEST_TEXT_BYTES);
  return bytes.subarray(0, new TextEncoder().encodeInto(text, bytes).written);
}

/** A WFDB annotation file that states its clock. Marks at one tick keep their order. */
export function encodeAnnotations(annotations: readonly Annotation[], ticksPerSecond: number): Uint8Array {
  const words: number[] = [];
  const put = (code: number, value: number): number => words.push((code << CODE_SHIFT) | value);
  const putSkip = (step: number): number => words.push(SKIP << CODE_SHIFT, step >>> 16, step & 0xffff);
  const putText = (text: string): void => {
    const bytes = textBytes(text);
    put(TEXT, bytes.length);
    for (let i = 0; i < bytes.length; i += 2) words.push(bytes[i] | ((bytes[i + 1] ?? 0) << 8));
  };

  put(Code.comment, 0);
  putText(`${RESOLUTION_PREFIX} ${ticksPerSecond}`);
  // A step back and a placeholder close the metadata, as WFDB's own library writes it.
  putSkip(-1);
  put(0, 1);

  let lastTick = 0;
  for (const { timeS, code, subtype, text } of [...annotations].sort(byTime)) {
    // Readers would take a comment at tick 0 for metadata.
    const tick = Math.max(Math.round(timeS * ticksPerSecond), lastTick, code === Code.comment ? 1 : 0);
    let step = tick - lastTick;
    lastTick = tick;
    while (step > LARGEST_STEP) {
      putSkip(Math.min(step, LARGEST_SKIP));
      step -= Math.min(step, LARGEST_SKIP);
    }
    put(code, step);
    if (subtype) put(SUBTYPE, subtype & LARGEST_STEP);
    if (text) putText(text);
  }
  words.push(0);
  return new Uint8Array(Uint16Array.from(words).buffer);
}
