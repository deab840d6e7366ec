import { DESKTOP_TRANSPORT, type Transport } from '@shared/api/transport';
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS } from './channels';

/** Empty unless the user dropped or chose the file. Before Electron 29 the path was a property of the file. */
function pathOf(file: File): string {
  if (webUtils) return webUtils.getPathForFile(file);
  return file instanceof File ? String(Reflect.get(file, 'path')) : '';
}

const transport: Transport<File> = {
  call: (method, request) => ipcRenderer.invoke(CHANNELS.call, method, request),
  importDropped: async (files) => ipcRenderer.invoke(CHANNELS.drop, files.map(pathOf).filter(Boolean)),
  listen(listener) {
    ipcRenderer.on(CHANNELS.event, (_event, name: string, payload: unknown) => listener(name, payload));
  },
};

contextBridge.exposeInMainWorld(DESKTOP_TRANSPORT, transport);
