import type { ReadChannels } from '../source';
import type { SignalLine } from './header';

const CHECKPOINT_SAMPLES = 2 ** 16;

/** Format 8 stores steps. Sums are kept at checkpoints, so that reading on never starts from the beginning again. */
export function summingReader(readSteps: ReadChannels, signals: SignalLine[]): ReadChannels {
  const checkpoints = signals.map(({ firstCount }) => [firstCount]);
  const steps = new Float64Array(CHECKPOINT_SAMPLES);
  return (requests, first) => {
    for (const { channel, factor, into } of requests) {
      const { baseline, gain } = signals[channel];
      const sums = checkpoints[channel];
      into.fill(NaN);
      let block = Math.min(sums.length - 1, Math.max(0, Math.floor(first / CHECKPOINT_SAMPLES)));
      for (
        let count = sums[block];
        block * CHECKPOINT_SAMPLES < first + into.length && !Number.isNaN(count);
      ) {
        readSteps([{ channel, factor: 1, into: steps }], block * CHECKPOINT_SAMPLES);
        for (let i = 0, to = block * CHECKPOINT_SAMPLES - first; i < CHECKPOINT_SAMPLES; i++, to++) {
          count += steps[i];
          if (to >= 0 && to < into.length) into[to] = ((count - baseline) / gain) * factor;
        }
        sums[++block] = count;
      }
    }
  };
}
