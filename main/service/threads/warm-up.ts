import { HOUR_S } from '@shared/model/clock';
import { DEFAULT_SETTINGS } from '@shared/model/settings';
import { simulate } from '@shared/simulator';
import { CaseState } from './case-state';

const SCRIPT = { durationS: 6 * HOUR_S, ventricularShare: 0.01, supraventricularShare: 0.01 };

/** Findings take several times as long until their code is compiled, so an idle thread goes through made-up beats. */
export function warmUp(): void {
  const { info, truth } = simulate({ ...SCRIPT, episodes: [{ startS: 0, endS: HOUR_S, type: 'af' }] });
  const origins = {
    engineVersion: '',
    beatSource: 'file',
    rhythmSource: 'file',
    knowsBeatShapes: true,
  } as const;
  const { beats, episodes } = truth;
  const analysis = {
    ...origins,
    settings: DEFAULT_SETTINGS,
    beats,
    episodes,
    doubtfulRhythms: [],
    unusable: [],
    leadFaults: [],
  };
  void new CaseState(info, analysis, []).summary;
}
