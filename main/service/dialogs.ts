/** How the service asks the user. Every path that it reads or writes outside the library comes from here or from a drop. */
export interface Dialogs {
  chooseRecordings(what: 'files' | 'folder'): Promise<string[]>;
  /** Null if the user cancels, here and below. */
  chooseSaveTarget(suggestedName: string): Promise<string | null>;
  chooseFolder(purpose: FolderPurpose): Promise<string | null>;
  showPdf(path: string): Promise<void>;
}

/** `backup` and `move` take the folder in which a new one is made; `restore` takes a backup, once confirmed. */
export type FolderPurpose = 'backup' | 'restore' | 'move';
