import { dirname, extname, join } from 'node:path';
import type { Dialogs, FolderPurpose } from '@main/service/dialogs';
import { UserError } from '@shared/model/errors';
import { app, type BrowserWindow, dialog, type OpenDialogOptions, shell } from 'electron';

const FOLDER_PROMPTS: Record<FolderPurpose, { title: string; buttonLabel: string }> = {
  backup: { title: 'Choose where to put the backup', buttonLabel: 'Back up here' },
  restore: { title: 'Choose the backup to restore', buttonLabel: 'Restore' },
  move: { title: 'Choose where to move the library', buttonLabel: 'Move here' },
};

export function nativeDialogs(window: BrowserWindow): Dialogs {
  let saveFolder = app.getPath('documents');

  async function choose(options: OpenDialogOptions): Promise<string[]> {
    const properties = [...(options.properties ?? []), 'dontAddToRecent' as const];
    const { canceled, filePaths } = await dialog.showOpenDialog(window, { ...options, properties });
    return canceled ? [] : filePaths;
  }

  async function confirmRestore(): Promise<boolean> {
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: 'Replace the library with this backup?',
      detail: 'Work done since the backup will no longer be shown. The present library is kept in a folder beside it.',
      buttons: ['Restore', 'Cancel'],
      defaultId: 1,
      cancelId: 1,
    });
    return response === 0;
  }

  return {
    // No filter: recordings are recognised by their content, whatever they are called.
    chooseRecordings: (what) =>
      choose({ title: 'Open a recording', properties: [what === 'folder' ? 'openDirectory' : 'openFile', 'multiSelections'] }),

    async chooseSaveTarget(suggestedName) {
      const extension = extname(suggestedName).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        title: `Save ${extension.toUpperCase()}`,
        defaultPath: join(saveFolder, suggestedName),
        filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
        properties: ['showOverwriteConfirmation', 'createDirectory', 'dontAddToRecent'],
      });
      if (canceled || !filePath) return null;
      saveFolder = dirname(filePath);
      return filePath;
    },

    async chooseFolder(purpose) {
      const [folder] = await choose({ ...FOLDER_PROMPTS[purpose], properties: ['openDirectory', 'createDirectory'] });
      return folder && (purpose !== 'restore' || (await confirmRestore())) ? folder : null;
    },

    async showPdf(path) {
      const failure = await shell.openPath(path);
      if (failure) throw new UserError(`No PDF viewer could be started (${failure}). Save the report, and print that.`);
    },
  };
}
