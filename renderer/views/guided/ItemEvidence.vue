<script setup lang="ts">
import ContextLines from '@renderer/ecg/ContextLines.vue';
import SmallStrip from '@renderer/ecg/SmallStrip.vue';
import { useCaseStore } from '@renderer/stores/case';
import { useCursorStore } from '@renderer/stores/cursor';
import { rhythmLane } from '@renderer/timeline/lanes';
import TimelineCanvas from '@renderer/timeline/TimelineCanvas.vue';
import { widened } from '@renderer/timeline/zoom';
import { MINUTE_S } from '@shared/model/clock';
import type { ReviewItem } from '@shared/model/review-item';
import { lengthS, type Span } from '@shared/model/span';
import { exampleTimesS } from '@shared/review/queue/examples';
import { computed, ref } from 'vue';

const { item } = defineProps<{ item: ReviewItem }>();

const openCase = useCaseStore();
const cursor = useCursorStore();

const around = (timeS: number, eitherSideS: number): Span => ({
  startS: timeS - eitherSideS,
  endS: timeS + eitherSideS,
});

const shownSpan = ref(widened(item.span, Math.max(MINUTE_S, lengthS(item.span) / 2), openCase.wholeSpan));
const lanes = computed(() => [rhythmLane(openCase.review)]);
</script>

<template>
  <div v-if="item.subject === 'beats'" class="gallery grow scroll">
    <button
      v-for="timeS in exampleTimesS(item)"
      :key="timeS"
      class="card"
      :aria-current="timeS === cursor.timeS"
      @click="cursor.goTo(timeS)"
    >
      <SmallStrip :span="around(timeS, 1.8)" :highlight="around(timeS, 0.12)" :height="84" />
    </button>
  </div>
  <div v-else class="evidence grow">
    <TimelineCanvas v-model="shownSpan" :plots="['intervals']" :lanes class="intervals" />
    <ContextLines />
  </div>
</template>

<style scoped>
.gallery {
  --column: max(230px, 12vw);
}

.evidence {
  display: flex;
  flex-direction: column;
  margin: 4px -8px -8px;
}

.evidence > .intervals {
  flex: 0.3 0 116px;
}
</style>
