import type { Analysis } from './analysis';
import type { Verdict } from './edits';
import type { DiaryNote, RecordingInfo } from './recording';
import type { Span } from './span';

export interface DiaryEntry extends DiaryNote {
  id: string;
  origin: 'file' | 'reviewer';
}

export interface SavedStrip extends Span {
  id: string;
  caption: string;
}

/** The automatic result with the reviewer's edits applied: what every view, method and export works on. */
export interface Review extends Analysis {
  /** With the start as the reviewer corrected it. */
  recording: RecordingInfo;
  diary: DiaryEntry[];
  savedStrips: SavedStrip[];
  verdicts: Record<string, Exclude<Verdict, 'open'>>;
  editCount: number;
}
