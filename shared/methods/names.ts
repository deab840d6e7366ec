/**
 * The published methods, which every analysis runs. Those that share code run on one thread, which then compiles it
 * once. The slowest come first.
 */
export const SURVEY_GROUPS = [
  ['atrial-spectrum', 'af-termination'],
  ['phase-intervals'],
  ['rr-histogram'],
  ['rr-tail'],
] as const;

export const SURVEY_NAMES = SURVEY_GROUPS.flat();
export type SurveyName = (typeof SURVEY_NAMES)[number];

export const METHOD_NAMES = [...SURVEY_NAMES, 'hrv'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];
