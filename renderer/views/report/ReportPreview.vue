<script setup lang="ts">
import { api } from '@renderer/bridge';
import LoadedContent from '@renderer/components/LoadedContent.vue';
import { useCaseData } from '@renderer/composables/use-loaded';
import { computed } from 'vue';
import PdfPages from './PdfPages.vue';
import { useReportStore } from './report-store';

const { version } = defineProps<{ version?: number }>();
const report = useReportStore();

const choices = computed(() => JSON.stringify([report.state?.draft, report.settings?.clinic]));
const preview = useCaseData((caseId) => {
  // Reading them draws the preview again when they change.
  void choices.value;
  return api.previewReport({ caseId, version });
});
</script>

<template>
  <section class="stack" aria-label="Preview" :aria-busy="preview.loading">
    <LoadedContent v-slot="{ value }" :of="preview" loading-title="Drawing the report…">
      <p v-for="warning in value.warnings" :key="warning" class="callout warning" role="status">
        {{ warning }}
      </p>
      <PdfPages :pdf="value.pdf" :class="['grow', { stale: preview.loading }]" />
    </LoadedContent>
  </section>
</template>

<style scoped>
.stale {
  opacity: 0.55;
}
</style>
