/** How counts lie in bytes. Packed encodings hold several samples in each group of bytes. */
export interface Encoding {
  groupBytes: number;
  groupSamples: number;
  /** How many samples a last, short group holds, by its number of bytes. */
  shortGroupSamples?: number[];
  /** The lowest count, which WFDB keeps for "missing". */
  lowest: number;
  /** Sample `index` of the group that starts at byte `at`. */
  count(bytes: Uint8Array, at: number, index: number): number;
}

const signed = (value: number, bits: number): number => (value << (32 - bits)) >> (32 - bits);
const word = (bytes: Uint8Array, at: number): number => bytes[at] | (bytes[at + 1] << 8);
const doubleWord = (bytes: Uint8Array, at: number): number => word(bytes, at) | (word(bytes, at + 2) << 16);

const whole = (groupBytes: number, count: Encoding['count']): Encoding => ({
  groupBytes,
  groupSamples: 1,
  lowest: -(2 ** (8 * groupBytes - 1)),
  count,
});

const INT8 = whole(1, (bytes, at) => signed(bytes[at], 8));
export const INT16 = whole(2, (bytes, at) => signed(word(bytes, at), 16));
export const INT24 = whole(3, (bytes, at) => signed(word(bytes, at) | (bytes[at + 2] << 16), 24));

export const PACKED_212: Encoding = {
  groupBytes: 3,
  groupSamples: 2,
  shortGroupSamples: [0, 0, 1],
  lowest: -2048,
  count: (bytes, at, index) =>
    signed(index === 0 ? word(bytes, at) : bytes[at + 2] | ((bytes[at + 1] >> 4) << 8), 12),
};

const PACKED_310: Encoding = {
  groupBytes: 4,
  groupSamples: 3,
  shortGroupSamples: [0, 0, 1, 1],
  lowest: -512,
  count: (bytes, at, index) =>
    signed(
      index < 2 ? word(bytes, at + 2 * index) >> 1 : (bytes[at + 1] >> 3) | ((bytes[at + 3] >> 3) << 5),
      10,
    ),
};

const PACKED_311: Encoding = {
  ...PACKED_310,
  shortGroupSamples: [0, 0, 1, 2],
  count: (bytes, at, index) => signed(doubleWord(bytes, at) >> (10 * index), 10),
};

/** By WFDB format number. Format 8 holds steps, which its reader adds up. */
export const WFDB_ENCODINGS: Record<number, Encoding | undefined> = {
  8: INT8,
  16: INT16,
  24: INT24,
  32: whole(4, doubleWord),
  61: whole(2, (bytes, at) => signed((bytes[at] << 8) | bytes[at + 1], 16)),
  80: whole(1, (bytes, at) => bytes[at] - 2 ** 7),
  160: whole(2, (bytes, at) => word(bytes, at) - 2 ** 15),
  212: PACKED_212,
  310: PACKED_310,
  311: PACKED_311,
};

export function samplesIn(byteCount: number, encoding: Encoding): number {
  if (byteCount <= 0) return 0;
  const { groupBytes, groupSamples, shortGroupSamples } = encoding;
  return (
    Math.floor(byteCount / groupBytes) * groupSamples + (shortGroupSamples?.[byteCount % groupBytes] ?? 0)
  );
}
