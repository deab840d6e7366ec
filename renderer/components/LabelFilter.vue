<script setup lang="ts">
import { useCaseStore } from '@renderer/stores/case';
import { BEAT_SYMBOLS, BeatLabel } from '@shared/model/beats';
import { formatCount } from '@shared/model/wording';
import { countLabels } from '@shared/rhythm/beat-series';
import { computed } from 'vue';
import SegmentedControl from './SegmentedControl.vue';

const { showsCounts } = defineProps<{ showsCounts?: boolean }>();
/** Null stands for all. */
const only = defineModel<BeatLabel | null>({ required: true });

const openCase = useCaseStore();

const options = computed(() => {
  const counts = countLabels(openCase.beats);
  const titleOf = (label: BeatLabel): string =>
    showsCounts ? `${BEAT_SYMBOLS[label]} ${formatCount(counts[label])}` : BEAT_SYMBOLS[label];
  const labels = Object.values(BeatLabel).filter((label) => counts[label] > 0 || label === only.value);
  return [{ value: null, title: 'All' }, ...labels.map((label) => ({ value: label, title: titleOf(label) }))];
});
</script>

<template>
  <SegmentedControl v-model="only" label="Beats to show" :options />
</template>
