import { isAbsolute } from 'node:path';
import type { Dialogs } from '@main/service/dialogs';
import type { Service } from '@main/service/service';
import type { Outcome } from '@shared/api/transport';
import { type BrowserWindow, ipcMain, type IpcMainInvokeEvent } from 'electron';
import { CHANNELS } from './channels';
import { PAGE_ADDRESS } from './security';

const REFUSED: Outcome = { ok: false, message: 'The message was refused.' };

const arePaths = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((path) => typeof path === 'string' && isAbsolute(path));

export function sendEvent(window: BrowserWindow, name: string, payload: unknown): void {
  if (!window.isDestroyed() && !window.webContents.isCrashed())
    window.webContents.send(CHANNELS.event, name, payload);
}

/** Answers the application's own page in its own window, and no other sender. */
export function connectWindow(
  window: BrowserWindow,
  service: Service,
  dialogs: Dialogs,
  afterCall: (method: unknown) => void,
): void {
  const isOwnPage = ({ sender, senderFrame }: IpcMainInvokeEvent): boolean =>
    !window.isDestroyed() &&
    sender === window.webContents &&
    senderFrame?.parent === null &&
    senderFrame.url.startsWith(PAGE_ADDRESS);

  ipcMain.handle(CHANNELS.call, (event, method: unknown, request: unknown) =>
    isOwnPage(event) ? service.call(method, request, dialogs).finally(() => afterCall(method)) : REFUSED,
  );
  ipcMain.handle(CHANNELS.drop, (event, paths: unknown) =>
    isOwnPage(event) && arePaths(paths) ? service.attempt('drop', () => service.importPaths(paths)) : REFUSED,
  );
  service.listen((name, payload) => sendEvent(window, name, payload));
}
