import type { ChannelRequest, ReadChannels } from './source';

/** The same requests for the samples from `from` up to `to`, counted from their first. */
export const sliceRequests = (requests: ChannelRequest[], from: number, to: number): ChannelRequest[] =>
  requests.map((request) => ({ ...request, into: request.into.subarray(from, to) }));

/** Reads what lies among a channel's `sampleCount` samples with `readInside`, and gives NaN for the rest. */
export function readClipped(
  requests: ChannelRequest[],
  first: number,
  sampleCount: number,
  readInside: ReadChannels,
): void {
  const count = requests[0].into.length;
  const from = Math.min(count, Math.max(0, -first));
  const to = Math.max(from, Math.min(count, sampleCount - first));
  for (const { into } of requests) into.fill(NaN, 0, from).fill(NaN, to);
  if (to > from) readInside(sliceRequests(requests, from, to), first + from);
}
