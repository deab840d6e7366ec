import type { DisplayFilters } from '@renderer/ecg/display-filter';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { useCaseStore } from './case';
import { usePreference } from './preferences';

export interface Calipers {
  fromS: number;
  toS: number;
  /** Heights on the strip, as shares of its height. */
  fromLevel: number;
  toLevel: number;
}

const toggled = (leads: number[], lead: number): number[] =>
  leads.includes(lead) ? leads.filter((other) => other !== lead) : [...leads, lead];

/** How the ECG is drawn, on every strip alike. */
export const useStripStore = defineStore('strip', () => {
  const openCase = useCaseStore();
  const speedMmPerS = usePreference('speedMmPerS', 25);
  const gainMmPerMv = usePreference('gainMmPerMv', 10);
  const filters = usePreference<DisplayFilters>('filters', { baseline: true, muscle: false, mainsHz: null });
  const showsWaves = usePreference('showsWaves', false);
  const hiddenLeads = ref<number[]>([]);
  const invertedLeads = ref<number[]>([]);
  const isMeasuring = ref(false);
  const isMarching = ref(false);
  const calipers = shallowRef<Calipers | null>(null);
  /** How much the strip on screen shows. */
  const pageS = ref(10);

  const shownLeads = computed(() =>
    openCase.recording.leads.map((_, lead) => lead).filter((lead) => !hiddenLeads.value.includes(lead)),
  );

  watch(
    () => openCase.caseId,
    () => {
      hiddenLeads.value = [];
      invertedLeads.value = [];
      isMeasuring.value = false;
      calipers.value = null;
    },
  );

  return {
    speedMmPerS,
    gainMmPerMv,
    filters,
    showsWaves,
    shownLeads,
    invertedLeads,
    isMeasuring,
    isMarching,
    calipers,
    pageS,
    toggleHidden: (lead: number) => (hiddenLeads.value = toggled(hiddenLeads.value, lead)),
    toggleInverted: (lead: number) => (invertedLeads.value = toggled(invertedLeads.value, lead)),
  };
});
