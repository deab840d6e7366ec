import '@fontsource-variable/inter/wght.css';
import './styles/base.css';
import './styles/controls.css';
import { LIGHT_THEME } from '@shared/charts/theme';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import AppWindow from './shell/AppWindow.vue';
import { listenForCommands } from './shell/listen-for-commands';
import { loadPreferences } from './stores/preferences';

// A canvas does not draw itself again when a font arrives.
await Promise.allSettled([loadPreferences(), document.fonts.load(`1em ${LIGHT_THEME.fontFamily}`, 'aγ')]);
createApp(AppWindow).use(createPinia()).mount('#app');
listenForCommands();
