<script setup lang="ts">
import type { LinkedFigure } from './key-findings';

defineProps<{ figure: LinkedFigure }>();
</script>

<template>
  <button v-if="figure.go" class="link" @click="figure.go">{{ figure.value }}</button>
  <span v-else>{{ figure.value }}</span>
</template>
