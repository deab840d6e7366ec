import { explain } from '@main/service/faults';
import { Service } from '@main/service/service';
import { Upkeep } from '@main/service/upkeep';
import { dialog } from 'electron';
import { chooseFolder } from './dialogs';

const CHOICES = ['Try again', 'Restore a backup…', 'Quit'];

/** While the library cannot be opened, says why and offers a way out. Null if the user quits. */
export async function openOrRecover(folder: string): Promise<Service | null> {
  let backup: string | null = null;
  for (;;) {
    try {
      if (backup) await new Upkeep().run('restore', { folder, backup });
      return new Service(folder);
    } catch (error) {
      const { response } = await dialog.showMessageBox({
        type: 'error',
        title: 'Holter Review',
        message: 'The library cannot be opened.',
        detail: explain(error),
        buttons: CHOICES,
        cancelId: CHOICES.indexOf('Quit'),
      });
      if (CHOICES[response] === 'Quit') return null;
      backup = CHOICES[response] === 'Try again' ? null : await chooseFolder(null, 'restore');
    }
  }
}
