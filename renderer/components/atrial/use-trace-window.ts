import { useCaseStore } from '@renderer/stores/case';
import type { TraceWindow } from '@shared/charts/traces';
import { lengthS, type Span } from '@shared/model/span';
import { clamp } from '@shared/numeric/statistics';
import { computed, shallowRef, type ComputedRef, type ShallowRef } from 'vue';

export const SHOWN_S = 10;

/** The ten seconds of an analysed stretch that are drawn, `offsetS` from its start. */
export function useTraceWindow(span: () => Span): {
  offsetS: ShallowRef<number>;
  window: ComputedRef<TraceWindow>;
} {
  const openCase = useCaseStore();
  const offsetS = shallowRef(0);
  const window = computed(() => {
    const { startS, endS } = span();
    const firstS = startS + clamp(offsetS.value, 0, Math.max(0, lengthS(span()) - SHOWN_S));
    return {
      recording: openCase.recording,
      startS,
      shown: { startS: firstS, endS: Math.min(endS, firstS + SHOWN_S) },
    };
  });
  return { offsetS, window };
}
