<script setup lang="ts">
import { api } from '@renderer/bridge';
import NoAtrialStretch from '@renderer/components/atrial/NoAtrialStretch.vue';
import { useAtrialStretch } from '@renderer/components/atrial/use-atrial-stretch';
import FormField from '@renderer/components/FormField.vue';
import LoadedContent from '@renderer/components/LoadedContent.vue';
import MethodStatement from '@renderer/components/MethodStatement.vue';
import StretchPicker from '@renderer/components/StretchPicker.vue';
import ViewPage from '@renderer/components/ViewPage.vue';
import { useCaseData } from '@renderer/composables/use-loaded';
import { useCaseStore } from '@renderer/stores/case';
import { DEFAULT_CURSOR_HZ } from '@shared/methods/af-termination/result';
import { STRETCH_S } from '@shared/methods/atrial-activity/stretch';
import { shallowRef } from 'vue';
import EpisodeEndings from './EpisodeEndings.vue';
import PhasePortraits from './PhasePortraits.vue';
import ResidualCharts from './ResidualCharts.vue';
import { basisOf, figuresOf, PAPER } from './wording';

const openCase = useCaseStore();
const { chosen, span, defaultTitle } = useAtrialStretch(['af']);
const cursorHz = shallowRef(DEFAULT_CURSOR_HZ);
const lead = shallowRef<number | null>(null);

const measured = useCaseData(async (caseId) => {
  const options = { cursorHz: cursorHz.value, ...(lead.value !== null && { lead: lead.value }) };
  return span.value && api.measure({ caseId, method: 'af-termination', span: span.value, options });
});
const surveyed = useCaseData((caseId) => api.survey({ caseId, method: 'af-termination' }));
</script>

<template>
  <ViewPage title="AF termination" note="Does the last minute look like AF that ends by itself?">
    <template #toolbar>
      <FormField v-if="measured.value?.plot" label="Lead" inline>
        <select v-model="lead">
          <option :value="null">Clearest</option>
          <option v-for="choice in measured.value.plot.leads" :key="choice.lead" :value="choice.lead">
            {{ choice.name }} ({{ choice.concentrationPercent.toFixed(0) }} %)
          </option>
        </select>
      </FormField>
      <StretchPicker v-model="chosen" :default-title :around-cursor-s="STRETCH_S" />
    </template>
    <LoadedContent v-slot="{ value: result }" :of="measured">
      <NoAtrialStretch v-if="!result" rhythm="AF" @choose="chosen = $event" />
      <template v-else>
        <MethodStatement
          :result
          :figures="figuresOf(result)"
          :basis="basisOf(result, openCase.moment(result.span.endS))"
          :paper="PAPER"
          research
        />
        <template v-if="result.plot">
          <ResidualCharts :result :plot="result.plot" />
          <PhasePortraits v-model="cursorHz" :tracks="result.plot.tracks" />
        </template>
      </template>
    </LoadedContent>
    <LoadedContent v-slot="{ value: survey }" :of="surveyed" loading-title="Going through the episodes…">
      <EpisodeEndings v-if="survey.episodes.length > 0" :survey @choose="chosen = $event" />
    </LoadedContent>
  </ViewPage>
</template>
