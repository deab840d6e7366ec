/** The published methods, which every analysis runs. */
export const SURVEY_NAMES = [
  'atrial-spectrum',
  'af-termination',
  'rr-tail',
  'phase-intervals',
  'rr-histogram',
] as const;
export type SurveyName = (typeof SURVEY_NAMES)[number];

/** Methods that share code run on one thread, which then compiles it once. The slowest come first. */
export const SURVEY_GROUPS: SurveyName[][] = [
  ['atrial-spectrum', 'af-termination'],
  ['rr-tail', 'rr-histogram'],
  ['phase-intervals'],
];

export const METHOD_NAMES = [...SURVEY_NAMES, 'hrv'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];
