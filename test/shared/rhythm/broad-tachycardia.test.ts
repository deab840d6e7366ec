import { describe, expect, it } from 'vitest';
import { analyseRecordingHere } from '@shared/engine';
import type { Edit } from '@shared/model/edits';
import { DEFAULT_SETTINGS } from '@shared/model/settings';
import { signalOfArrays } from '@shared/model/signal';
import { broadTachycardiaWarnings, mainFindings } from '@shared/report/conclusion';
import { applyEdits, reviewQueue } from '@shared/review';
import { computeFindings } from '@shared/rhythm/findings';
import { type Script, simulate } from '@shared/simulator';

/** Analyses a simulation from `fromS` on, and gives what is found after any edits. */
function caseOf(script: Partial<Script>, fromS = 0) {
  const whole = simulate(script);
  const { sampleRateHz, sampleCount } = whole.signal;
  const first = fromS * sampleRateHz;
  const signal = signalOfArrays(whole.signal.read(first, sampleCount - first), sampleRateHz);
  const info = { ...whole.info, durationS: whole.info.durationS - fromS };
  const analysis = analyseRecordingHere(signal, { info, settings: DEFAULT_SETTINGS });
  return (...edits: Edit[]) => {
    const review = applyEdits(info, analysis, edits);
    const findings = computeFindings(review);
    return { review, findings, main: mainFindings(findings, review), queue: reviewQueue(review, findings) };
  };
}

const vtFrom = (timeS: number, durationS: number): Partial<Script> => ({
  durationS,
  incidents: [{ timeS, type: 'ventricularRun', beatCount: 4000, rateBpm: 140 }],
});

describe('a recording of nothing but ventricular tachycardia', () => {
  const after = caseOf(vtFrom(10, 1220), 20);
  const answered = (name: string) => after(after().queue[0].answers.find((own) => own.name === name)!.edit);

  it('is one broad-complex tachycardia, asked about first', () => {
    const found = after();
    expect(found.findings.broadTachycardia).toEqual([
      { startS: expect.closeTo(0, -0.5), endS: expect.closeTo(1200, -0.5) },
    ]);
    expect(found.main).toBe('Broad-complex tachycardia');
    expect(broadTachycardiaWarnings(found)).toEqual([expect.stringContaining('may be ventricular')]);
    expect(found.queue[0]).toMatchObject({ group: 'dangerous', title: expect.stringContaining('Broad') });
  });

  it('becomes sustained VT with one answer', () => {
    expect(answered('Ventricular').main).toBe('Sustained VT, V beats 100 %');
  });

  it('is no longer flagged once the reviewer calls it normal', () => {
    expect(answered('Normal').findings.broadTachycardia).toEqual([]);
  });
});

describe('no broad-complex tachycardia is flagged', () => {
  it('where the run is seen to begin, and so is labelled', () => {
    const { findings, main } = caseOf(vtFrom(500, 1200))();
    expect(findings.broadTachycardia).toEqual([]);
    expect(main).toContain('Sustained VT');
  });

  it.each([
    [170, 'Marked tachycardia'],
    [34, 'Marked bradycardia'],
    [70, 'No major finding'],
  ])('in narrow beats at %i a minute', (sinusRateBpm, main) => {
    expect(caseOf({ durationS: 120, sinusRateBpm })()).toMatchObject({
      main,
      findings: { broadTachycardia: [] },
    });
  });
});
