import { analyseChunk, type ChunkPlan, type ChunkResult } from '@shared/engine';
import { survey, type MethodSurveys, type SurveyName } from '@shared/methods/registry';
import type { Review } from '@shared/model/review';
import type { Signal } from '@shared/model/signal';

/** Work that comes in numbered parts, which any thread may take. */
export interface Tasks {
  chunks: { input: ChunkPlan; part: ChunkResult };
  surveys: { input: { review: Review; names: readonly SurveyName[] }; part: MethodSurveys[SurveyName] };
}

export type TaskName = keyof Tasks;

export const TASKS: {
  [Name in TaskName]: (signal: Signal | null, input: Tasks[Name]['input'], index: number) => Tasks[Name]['part'];
} = {
  chunks: (signal, plan, index) => {
    if (!signal) throw new Error('Chunks were planned for a recording with no signal.');
    return analyseChunk(signal, plan, index);
  },
  surveys: (signal, { review, names }, index) =>
    survey(names[index], { review, signal, span: { startS: 0, endS: review.recording.durationS } }),
};
