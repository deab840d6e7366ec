import { api } from '@renderer/bridge';
import { useCaseStore } from '@renderer/stores/case';
import { stackBeats, type BeatStack, type Reach } from '@shared/explore/beat-stack';

/** Of one answer: small enough for the window to stay lively between two. */
const VALUES_PER_BATCH = 1_000_000;

export async function readBeatStack(caseId: string, timesS: Float64Array, reach: Reach): Promise<BeatStack> {
  return stackBeats(
    await api.readBeatWindows({ caseId, timesS: Array.from(timesS), ...reach }),
    timesS,
    reach,
  );
}

/** Any number of beats of the open case, a batch at a time. */
export async function* readBeatBatches(timesS: Float64Array, reach: Reach): AsyncGenerator<BeatStack> {
  const { caseId, recording } = useCaseStore();
  const valuesPerBeat = (reach.beforeS + reach.afterS) * recording.sampleRateHz * recording.leads.length;
  const batchSize = Math.ceil(VALUES_PER_BATCH / valuesPerBeat);
  for (let from = 0; from < timesS.length; from += batchSize)
    yield readBeatStack(caseId, timesS.subarray(from, from + batchSize), reach);
}
