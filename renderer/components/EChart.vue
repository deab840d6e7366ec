<script setup lang="ts">
import { useElementSize } from '@renderer/composables/use-canvas';
import type { HoveredPoint } from '@shared/charts/axes';
import type { EChartsOption } from 'echarts';
import type { EChartsType } from 'echarts/core';
import { onBeforeUnmount, shallowRef, useTemplateRef, watch, watchPostEffect } from 'vue';
import { init } from './echarts';

const { option } = defineProps<{ option: EChartsOption; label: string }>();
const emit = defineEmits<{
  /** A click on a point or a bar. */
  pick: [point: HoveredPoint];
  /** A click anywhere in the first grid, in the values of its axes. */
  pickPosition: [position: { x: number; y: number }];
}>();

const host = useTemplateRef('host');
const size = useElementSize(host);
const chart = shallowRef<EChartsType>();

function create(element: HTMLElement): EChartsType {
  const created = init(element, null, { ...size });
  created.on('click', (point) => emit('pick', point as unknown as HoveredPoint));
  created.getZr().on('click', ({ offsetX, offsetY }) => {
    if (!created.containPixel({ gridIndex: 0 }, [offsetX, offsetY])) return;
    const [x, y] = created.convertFromPixel({ gridIndex: 0 }, [offsetX, offsetY]);
    emit('pickPosition', { x, y });
  });
  return created;
}

watch(size, () => {
  if (!host.value || size.width === 0 || size.height === 0) return;
  if (chart.value) chart.value.resize({ ...size });
  else chart.value = create(host.value);
});
watchPostEffect(() => chart.value?.setOption(option, { notMerge: true }));
onBeforeUnmount(() => chart.value?.dispose());

defineExpose({ chart, size });
</script>

<template>
  <div class="chart" role="img" :aria-label="label"><div ref="host" class="host" /></div>
</template>

<style scoped>
.chart {
  position: relative;
  flex: 1 1 auto;
}

.host {
  position: absolute;
  inset: 0;
  overflow: hidden;
}
</style>
