<script setup lang="ts">
import { Download } from '@lucide/vue';
import { api } from '@renderer/bridge';
import { useTheme } from '@renderer/stores/appearance';
import { useNoticeStore } from '@renderer/stores/notices';
import { UserError } from '@shared/model/errors';
import AppButton from './AppButton.vue';

const { name, canvas } = defineProps<{ name: string; canvas: HTMLCanvasElement | null }>();
const theme = useTheme();
const notices = useNoticeStore();

async function pngOf(source: HTMLCanvasElement): Promise<Uint8Array> {
  const picture = new OffscreenCanvas(source.width, source.height);
  const context = picture.getContext('2d');
  if (!context) throw new UserError('The picture is too large to be saved.');
  context.fillStyle = theme.value.surface;
  context.fillRect(0, 0, picture.width, picture.height);
  context.drawImage(source, 0, 0);
  return new Uint8Array(await (await picture.convertToBlob()).arrayBuffer());
}

const save = (): Promise<void> =>
  notices.attemptSave(async () => canvas && api.saveBytes({ name, type: 'png', bytes: await pngOf(canvas) }));
</script>

<template>
  <AppButton
    kind="quiet"
    :icon="Download"
    :label="`Save as PNG: ${name}`"
    :disabled="!canvas"
    @click="save"
  />
</template>
