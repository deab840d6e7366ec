/** The published methods, which every analysis runs. The slowest come first, so that threads finish together. */
export const SURVEY_NAMES = [
  'atrial-spectrum',
  'af-termination',
  'rr-tail',
  'phase-intervals',
  'rr-histogram',
] as const;
export type SurveyName = (typeof SURVEY_NAMES)[number];

export const METHOD_NAMES = [...SURVEY_NAMES, 'hrv'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];
