<script setup lang="ts">
import { api } from '@renderer/bridge';
import LoadedContent from '@renderer/components/LoadedContent.vue';
import { useCaseData } from '@renderer/composables/use-loaded';
import { ref, watchEffect } from 'vue';
import { useReportStore } from './report-store';

const { version } = defineProps<{ version?: number }>();
const report = useReportStore();

const preview = useCaseData(async (caseId) => {
  // Reading these draws the preview again when they change.
  void [report.state, report.settings];
  return api.previewReport({ caseId, version });
});

const address = ref('');
watchEffect((onCleanup) => {
  if (!preview.value) return;
  const url = URL.createObjectURL(new Blob([preview.value.pdf.slice()], { type: 'application/pdf' }));
  address.value = `${url}#toolbar=0&navpanes=0&view=FitH`;
  onCleanup(() => URL.revokeObjectURL(url));
});
</script>

<template>
  <section class="stack" aria-label="Preview" :aria-busy="preview.loading">
    <LoadedContent v-slot="{ value }" :of="preview" loading-title="Drawing the report…">
      <p v-for="warning in value.warnings" :key="warning" class="callout warning" role="status">
        {{ warning }}
      </p>
      <iframe
        :key="address"
        :src="address"
        title="The report as a PDF"
        :class="['grow', { stale: preview.loading }]"
      />
    </LoadedContent>
  </section>
</template>

<style scoped>
iframe {
  width: 100%;
  border: 1px solid var(--border);
  border-radius: 6px;
}
.stale {
  opacity: 0.55;
}
</style>
