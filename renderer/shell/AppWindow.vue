<script setup lang="ts">
import { bridge } from '@renderer/bridge';
import { useCommands } from '@renderer/composables/use-commands';
import LibraryScreen from '@renderer/library/LibraryScreen.vue';
import { useLibraryCommands } from '@renderer/library/use-library-commands';
import { useAppearanceStore } from '@renderer/stores/appearance';
import { useCaseStore } from '@renderer/stores/case';
import { useDialogStore } from '@renderer/stores/dialogs';
import { useNavigationStore } from '@renderer/stores/navigation';
import { useNoticeStore } from '@renderer/stores/notices';
import AboutDialog from './AboutDialog.vue';
import CaseScreen from './CaseScreen.vue';
import DropZone from './DropZone.vue';
import NoticeList from './NoticeList.vue';
import ShortcutsDialog from './ShortcutsDialog.vue';

const navigation = useNavigationStore();
const openCase = useCaseStore();
const dialogs = useDialogStore();

bridge.on('notice', useNoticeStore().show);
useLibraryCommands();
useCommands({
  showLibrary: navigation.showLibrary,
  toggleTheme: useAppearanceStore().toggle,
  showShortcuts: () => dialogs.open(ShortcutsDialog),
  showAbout: () => dialogs.open(AboutDialog),
});
</script>

<template>
  <CaseScreen v-if="navigation.screen === 'case'" :key="openCase.caseId" />
  <LibraryScreen v-else />
  <component
    :is="dialogs.current.component"
    v-if="dialogs.current"
    :key="dialogs.current.key"
    v-bind="dialogs.current.props"
    @close="dialogs.close"
  />
  <DropZone />
  <NoticeList />
</template>
