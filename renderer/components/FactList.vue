<script setup lang="ts">
/** Names beside their values. */
defineProps<{ facts: Record<string, string | null | undefined> }>();
</script>

<template>
  <dl class="facts">
    <template v-for="(value, name) in facts" :key="name">
      <dt>{{ name }}</dt>
      <dd>{{ value || '–' }}</dd>
    </template>
  </dl>
</template>
