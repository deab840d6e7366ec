import type { CasesApi } from './api/cases';
import type { ImportsApi, Job } from './api/imports';
import type { MethodsApi } from './api/methods';
import type { ExportsApi, ReportsApi } from './api/reports';
import type { ReviewApi } from './api/review';
import type { SignalsApi } from './api/signals';
import type { UpkeepApi } from './api/upkeep';

export type * from './api/cases';
export type * from './api/imports';
export type * from './api/methods';
export type * from './api/reports';
export type * from './api/review';
export type * from './api/signals';
export type * from './api/upkeep';

/**
 * The one contract between the window and the main process. Each call takes one object, which is validated.
 * No call takes a path: the host asks the user. A call that fails rejects with a message fit to show.
 */
export type Api = CasesApi &
  ImportsApi &
  ReviewApi &
  SignalsApi &
  MethodsApi &
  ReportsApi &
  ExportsApi &
  UpkeepApi;

export interface ApiEvents {
  job: Job;
  /** Cases came, went or changed other than by an edit, also through the command. */
  libraryChanged: null;
  /** A menu item was chosen. */
  command: string;
  /** Something happened outside any call, and the user should know. */
  notice: { severity: 'info' | 'error'; message: string };
}
