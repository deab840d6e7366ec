import { type ReadAt, readerOf } from '../files';
import { readClipped } from '../requests';
import type { ChannelRequest, ReadChannels } from '../source';
import { Block, BLOCK_SAMPLES, type Calibration } from './block';
import type { Encoding } from './encodings';

export interface StoredChannel extends Calibration {
  /** Samples of other channels that come before its own in a frame. */
  offset: number;
  perFrame: number;
}

/** A run of frames, each with a fixed number of samples of every channel. WFDB, EDF and ISHNE all store this. */
export interface FrameFile {
  path: string;
  byteOffset: number;
  encoding: Encoding;
  frameSamples: number;
  frameCount: number;
  channels: StoredChannel[];
}

/** Longer frames are read channel by channel, which also skips the channels that nobody asked for. */
const LONGEST_SHARED_FRAME = BLOCK_SAMPLES / 4;

function calibrationOf(file: FrameFile, { channel, factor }: ChannelRequest): Calibration {
  const { baseline, scale, missing } = file.channels[channel];
  return { baseline, scale: scale * factor, missing };
}

function readShortFrames(file: FrameFile, readAt: ReadAt, requests: ChannelRequest[], first: number): void {
  const block = Block.shared();
  const { frameSamples } = file;
  const { perFrame } = file.channels[requests[0].channel];
  const calibrations = requests.map((request) => calibrationOf(file, request));
  const total = requests[0].into.length;
  for (let done = 0; done < total;) {
    const frame = Math.floor((first + done) / perFrame);
    const skipped = first + done - frame * perFrame;
    const frameCount = Math.min(
      Math.floor(BLOCK_SAMPLES / frameSamples),
      Math.ceil((skipped + total - done) / perFrame),
    );
    const end = Math.min(total, done + frameCount * perFrame - skipped);
    block.load(readAt, file.byteOffset, file.encoding, frame * frameSamples, frameCount * frameSamples);
    for (const [index, { channel, into }] of requests.entries()) {
      const { offset } = file.channels[channel];
      block.extract(
        { offset, perFrame, frameSamples },
        calibrations[index],
        skipped,
        into.subarray(done, end),
      );
    }
    done = end;
  }
}

function readLongFrames(file: FrameFile, readAt: ReadAt, request: ChannelRequest, first: number): void {
  const block = Block.shared();
  const { offset, perFrame } = file.channels[request.channel];
  const calibration = calibrationOf(file, request);
  for (let done = 0; done < request.into.length;) {
    const frame = Math.floor((first + done) / perFrame);
    const skipped = first + done - frame * perFrame;
    const count = Math.min(perFrame - skipped, request.into.length - done, BLOCK_SAMPLES);
    block.load(readAt, file.byteOffset, file.encoding, frame * file.frameSamples + offset + skipped, count);
    const run = { offset: 0, perFrame: count, frameSamples: count };
    block.extract(run, calibration, 0, request.into.subarray(done, done + count));
    done += count;
  }
}

export function frameReader(file: FrameFile): ReadChannels {
  const readAt = readerOf(file.path);
  const readInside: ReadChannels = (requests, first) => {
    if (file.frameSamples <= LONGEST_SHARED_FRAME) readShortFrames(file, readAt, requests, first);
    else for (const request of requests) readLongFrames(file, readAt, request, first);
  };
  return (requests, first) =>
    readClipped(requests, first, file.frameCount * file.channels[requests[0].channel].perFrame, readInside);
}
