import type { ReviewItem } from '../../model/review-item';

const MOST_EXAMPLES = 24;

/** The beats that are shown for a group, spread evenly over it. */
export function exampleTimesS({ beatTimesS }: Pick<ReviewItem, 'beatTimesS'>): number[] {
  const count = Math.min(MOST_EXAMPLES, beatTimesS.length);
  return Array.from(
    { length: count },
    (_, i) => beatTimesS[Math.floor(((i + 0.5) * beatTimesS.length) / count)],
  );
}
