<script setup lang="ts">
import { useCaseStore } from '@renderer/stores/case';
import type { Span } from '@shared/model/span';
import AppButton from '../AppButton.vue';
import StateMessage from '../StateMessage.vue';

defineProps<{ rhythm: string }>();
defineEmits<{ choose: [span: Span] }>();

const openCase = useCaseStore();
</script>

<template>
  <StateMessage
    :title="`This recording has no episode of ${rhythm}`"
    :text="`The method applies to ${rhythm} only. If you see some that was missed, select it on the timeline or the strip and choose it as the stretch.`"
  >
    <AppButton @click="$emit('choose', openCase.wholeSpan)">Analyse the recording anyway</AppButton>
  </StateMessage>
</template>
