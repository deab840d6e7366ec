<script setup lang="ts">
import type { Figure } from './key-findings';

defineProps<{ figure: Figure }>();
</script>

<template>
  <button v-if="figure.go" class="link" @click="figure.go">{{ figure.value }}</button>
  <span v-else>{{ figure.value }}</span>
</template>
