import type { Edit, LogEntry } from './model/edits';
import type { CaseDetails, CaseStatus } from './model/case';
import type { Findings } from './model/findings';
import type { ReadOptions, ReadQuestion } from './model/read-options';
import type { Review } from './model/review';
import type { ReviewItem } from './model/review-item';
import type { StartTime } from './model/clock';
import type { Settings } from './model/settings';
import type { Excerpt } from './model/signal';
import type { Span } from './model/span';

export interface CaseRow extends CaseDetails {
  id: string;
  /** The recording's name. */
  name: string;
  start: StartTime | null;
  durationS: number;
  hasSignal: boolean;
  synthetic: boolean;
  status: CaseStatus;
  afBurdenPercent: number | null;
  mainFindings: string;
  importedAt: string;
}

export interface CaseQuery {
  search?: string;
  status?: CaseStatus;
  inBin?: boolean;
  sortBy?: 'patient' | 'start' | 'durationS' | 'afBurdenPercent' | 'status' | 'importedAt';
  descending?: boolean;
  offset?: number;
  limit?: number;
}

/** An import or a new analysis. */
export interface Job {
  id: string;
  name: string;
  state: 'waiting' | 'running' | 'question' | 'duplicate' | 'done' | 'failed' | 'cancelled';
  stage: string;
  progressPercent: number;
  /** The case that it made, or that already holds this recording. */
  caseId: string | null;
  message: string | null;
  question: ReadQuestion | null;
}

export interface HistoryLine {
  at: string;
  action: LogEntry['action'];
  description: string;
  /** Where in the recording, if anywhere. */
  timeS: number | null;
}

/** All that the window shows of an open case. Every edit returns a new one. */
export interface CaseSnapshot {
  row: CaseRow;
  /** Grows with every change to the review. */
  revision: number;
  review: Review;
  findings: Findings;
  /** What undo and redo would do, in words. */
  undoable: string | null;
  redoable: string | null;
}

/** The least and greatest value in each of equal slices of a stretch, for each lead. */
export interface Envelope {
  minMv: Float32Array[];
  maxMv: Float32Array[];
}

/** Equal windows around chosen beats, end to end: beat `i` starts at `i * samplesPerBeat`. */
export interface BeatWindows {
  sampleRateHz: number;
  samplesPerBeat: number;
  leadsMv: Float32Array[];
}

/** The one contract between the window and the main process. Each call takes one object. */
export interface Api {
  listCases(query: CaseQuery): Promise<{ rows: CaseRow[]; total: number }>;
  updateDetails(request: { caseId: string; details: CaseDetails }): Promise<CaseRow>;
  deleteCase(request: { caseId: string }): Promise<void>;
  restoreCase(request: { caseId: string }): Promise<void>;
  emptyBin(): Promise<void>;

  importSample(): Promise<Job>;
  listJobs(): Promise<Job[]>;
  answerJob(request: { jobId: string; options: ReadOptions }): Promise<void>;
  cancelJob(request: { jobId: string }): Promise<void>;

  openCase(request: { caseId: string }): Promise<CaseSnapshot>;
  applyEdit(request: { caseId: string; edit: Edit }): Promise<CaseSnapshot>;
  undo(request: { caseId: string }): Promise<CaseSnapshot>;
  redo(request: { caseId: string }): Promise<CaseSnapshot>;
  history(request: { caseId: string }): Promise<HistoryLine[]>;
  reviewQueue(request: { caseId: string }): Promise<ReviewItem[]>;
  analyseAgain(request: { caseId: string; settings: Settings }): Promise<Job>;

  readSignal(request: { caseId: string; span: Span }): Promise<Excerpt>;
  readEnvelope(request: { caseId: string; span: Span; sliceCount: number }): Promise<Envelope>;
  readBeatWindows(request: {
    caseId: string;
    timesS: number[];
    beforeS: number;
    afterS: number;
  }): Promise<BeatWindows>;

  getPreference(request: { key: string }): Promise<string | null>;
  setPreference(request: { key: string; value: string }): Promise<void>;
}

export interface ApiEvents {
  job: Job;
  libraryChanged: null;
  /** A menu item was chosen. */
  command: string;
}

/** What a host gives the window. */
export interface Bridge {
  host: 'desktop' | 'browser';
  api: Api;
  /** Returns the function that stops listening. */
  on<Name extends keyof ApiEvents>(name: Name, listener: (payload: ApiEvents[Name]) => void): () => void;
}
