<script setup lang="ts" generic="Value">
import type { Loaded } from '@renderer/composables/use-loaded';
import StateMessage from './StateMessage.vue';

const { loadingTitle = 'Working…' } = defineProps<{ of: Loaded<Value>; loadingTitle?: string }>();
defineSlots<{ default(props: { value: Value }): unknown }>();
</script>

<template>
  <StateMessage v-if="of.error" kind="error" title="This could not be shown" :text="of.error" />
  <slot v-else-if="of.value !== undefined" :value="of.value" />
  <StateMessage v-else kind="loading" :title="loadingTitle" />
</template>
