import { spreadEvenly } from '../../explore/beat-sets';
import type { ReviewItem } from '../../model/review-item';

const MOST_EXAMPLES = 24;

/** The beats that are shown for a group, spread evenly over it. */
export const exampleTimesS = ({ beatTimesS }: Pick<ReviewItem, 'beatTimesS'>): number[] => [
  ...spreadEvenly(Float64Array.from(beatTimesS), MOST_EXAMPLES),
];
