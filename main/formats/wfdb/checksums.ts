import { basename } from 'node:path';
import { Block, BLOCK_SAMPLES } from '../binary/block';
import { WFDB_ENCODINGS } from '../binary/encodings';
import type { ReadAt } from '../files';
import type { StatedSums } from '../source';

const CHECKSUM_MASK = 0xffff;
/** Blocks of a multiple of this many frames end between groups of bytes, in every packed format. */
const GROUP_FRAMES = 6;

/** Reads the samples once, in order, and warns of the signals whose counts do not add up to their checksum. */
export function checksumWarnings(stated: StatedSums, readAt: ReadAt): string[] {
  const { path, format, byteOffset, frameCount, signals } = stated;
  const encoding = WFDB_ENCODINGS[format];
  const frameSamples = signals.reduce((total, { perFrame }) => total + perFrame, 0);
  const blockFrames = GROUP_FRAMES * Math.floor(BLOCK_SAMPLES / frameSamples / GROUP_FRAMES);
  if (!encoding || blockFrames === 0) return [];
  const block = Block.shared();
  const sums = new Uint16Array(frameSamples);
  for (let frame = 0; frame < frameCount; frame += blockFrames) {
    const count = Math.min(blockFrames, frameCount - frame) * frameSamples;
    block.load(readAt, byteOffset, encoding, frame * frameSamples, count);
    block.addCounts(count, sums);
  }
  let offset = 0;
  const wrong = signals.filter(({ perFrame, checksum }) => {
    const sum = sums.subarray(offset, (offset += perFrame)).reduce((total, part) => total + part, 0);
    return checksum !== 0 && ((sum - checksum) & CHECKSUM_MASK) !== 0;
  });
  if (wrong.length === 0) return [];
  return [
    `The samples of ${wrong.map(({ name }) => name).join(', ')} in ${basename(path)} do not match the header's checksum. The file may be damaged or edited, or belong to another header.`,
  ];
}
