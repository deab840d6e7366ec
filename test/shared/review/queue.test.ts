import { expect, test } from 'vitest';
import { BeatLabel } from '@shared/model/beats';
import type { Edit } from '@shared/model/edits';
import { applyEdits, reviewQueue } from '@shared/review';
import { computeFindings } from '@shared/rhythm/findings';
import { trueCase } from '../../support/reviews';

const { info, analysis } = trueCase({
  ventricularShare: 0.05,
  episodes: [{ type: 'af', startS: 300, endS: 400 }],
  incidents: [
    { type: 'pause', timeS: 60, lengthS: 3.5 },
    { type: 'ventricularRun', timeS: 150, beatCount: 5, rateBpm: 160 },
  ],
});
analysis.beats.confidencePercent.set(
  analysis.beats.label.map((label) => (label === BeatLabel.ventricular ? 60 : 100)),
);
analysis.doubtfulRhythms = [{ startS: 450, endS: 500, afProbabilityPercent: 40 }];
const DIARY: Edit = { kind: 'setDiaryEntry', id: 'a', timeS: 200, text: 'Dizzy' };

function stateAfter(edits: Edit[]) {
  const review = applyEdits(info, analysis, [DIARY, ...edits]);
  const findings = computeFindings(review);
  return { findings, queue: reviewQueue(review, findings) };
}

function answering(title: RegExp, name: string) {
  const item = stateAfter([]).queue.find((candidate) => title.test(candidate.title))!;
  return stateAfter([item.answers.find((answer) => answer.name === name)!.edit]).findings;
}

test('dangers come first, then extremes, doubts and the diary, each once and with its reason', () => {
  const { queue } = stateAfter([]);
  expect([...new Set(queue.map(({ group }) => group))]).toEqual(['dangerous', 'extreme', 'doubt', 'diary']);
  expect(queue.slice(0, 2).map(({ title }) => title)).toEqual([
    'Non-sustained VT, 5 beats at 160 bpm',
    'Pause, 3.5 s',
  ]);
  expect(new Set(queue.map(({ key }) => key)).size).toBe(queue.length);
  expect(queue.every(({ why }) => why.length > 20)).toBe(true);
});

test('confirming everything empties the queue and changes no count', () => {
  const edits: Edit[] = [];
  const first = stateAfter([]);
  for (let { queue } = first; queue.length > 0 && edits.length < 50; { queue } = stateAfter(edits))
    edits.push(queue[0].answers[0].edit);
  expect(edits).toHaveLength(first.queue.length);
  expect(stateAfter(edits).findings.summary).toEqual(first.findings.summary);
});

test('corrections reach the findings', () => {
  expect(answering(/^Pause/, 'Noise').summary.pauseCount).toBe(0);
  expect(answering(/VT/, 'Supraventricular')).toMatchObject({
    ventricular: { runCount: 0 },
    supraventricular: { runCount: 1 },
  });
  expect(answering(/Possible AF/, 'Atrial fibrillation').af.afS).toBe(150);
});
