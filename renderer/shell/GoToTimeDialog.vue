<script setup lang="ts">
import AppDialog from '@renderer/components/AppDialog.vue';
import FormField from '@renderer/components/FormField.vue';
import { useMomentText } from '@renderer/editing/use-moment-text';
import { useCaseStore } from '@renderer/stores/case';
import { useCursorStore } from '@renderer/stores/cursor';

const { moment, wholeSpan } = useCaseStore();
const cursor = useCursorStore();
const time = useMomentText(cursor.timeS);
</script>

<template>
  <AppDialog title="Go to a time" submit-title="Go" :submit="() => cursor.goTo(time.read())" :width="380">
    <FormField label="Clock time" :hint="`From ${moment(0)} to ${moment(wholeSpan.endS)}`">
      <input v-model="time.text" autofocus @focus="($event.target as HTMLInputElement).select()" />
    </FormField>
  </AppDialog>
</template>
