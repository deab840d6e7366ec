import type { Figure } from '@renderer/components/FigureList.vue';
import {
  PAPER_CURSOR_HZ,
  type AfTerminationResult,
  type EpisodeOutcome,
  type TerminationVerdict,
} from '@shared/methods/af-termination/result';
import { formatDuration } from '@shared/model/clock';
import { counted } from '@shared/model/wording';

export const PAPER = 'Computers in Cardiology 2007;34:569-572.';

export const VERDICT_NAMES: Record<TerminationVerdict, string> = {
  terminating: 'Terminating',
  sustained: 'Sustained',
  indeterminate: 'Cannot tell',
};

export const OUTCOME_NAMES: Record<EpisodeOutcome, string> = {
  ended: 'Ended',
  becameFlutter: 'Passed into flutter',
  cutOff: 'Not seen to end',
};

export function figuresOf(result: AfTerminationResult): Figure[] {
  const { fp1Hz, fp1QuartilesHz, belowCursorPercent } = result;
  if (fp1Hz === null || !fp1QuartilesHz) return [];
  return [
    {
      name: 'Verdict',
      value: VERDICT_NAMES[result.verdict],
      note: `at the paper's ${PAPER_CURSOR_HZ} Hz: ${result.paperVerdict}`,
    },
    {
      name: 'Median fp1',
      value: fp1Hz.toFixed(2),
      unit: 'Hz',
      note: `middle half ${fp1QuartilesHz.map((hz) => hz.toFixed(2)).join('–')} Hz`,
    },
    {
      name: 'Below the cursor',
      value: belowCursorPercent?.toFixed(0) ?? null,
      unit: '%',
      note: `of ${counted(result.windowCount, 'window')}`,
    },
    {
      name: 'Lead',
      value: result.leadName,
      note: `${result.concentrationPercent?.toFixed(0)} % of its power in the peak`,
    },
  ];
}

export function basisOf(
  { fp1Hz, readableS, beatCount }: AfTerminationResult,
  end: string,
): string | undefined {
  if (fp1Hz === null) return undefined;
  return (
    `Rests on the last ${formatDuration(readableS)} of readable signal and ${counted(beatCount, 'beat')} before ${end}. ` +
    'The rule was checked on twenty recordings only, and drugs change the frequency: do not base treatment on it.'
  );
}
