import type { Findings } from '../../model/findings';
import type { Review } from '../../model/review';
import type { ReviewItem } from '../../model/review-item';
import { doubtfulBeatItems } from './beat-items';
import { dangerousItems, diaryItems, extremeItems } from './finding-items';
import { doubtfulRhythmItems } from './rhythm-items';

/** A review has about five minutes. Lesser doubts come forward as these are answered. */
const MOST_DOUBTS = 25;

/** What is still worth a look: dangers, then the extremes that the report prints, then doubts, then the diary. */
export function reviewQueue(review: Review, findings: Findings): ReviewItem[] {
  const doubts = [...doubtfulBeatItems(review), ...doubtfulRhythmItems(review, findings)]
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_DOUBTS)
    .map(({ item }) => item());
  const extremes = extremeItems(review, findings);
  const items = [
    ...dangerousItems(review, findings),
    ...extremes.first,
    ...doubts,
    ...extremes.deferred,
    ...diaryItems(findings),
  ];
  const asked = new Set(Object.keys(review.verdicts));
  return items.filter(({ key, subject }) => subject === 'beats' || (!asked.has(key) && asked.add(key)));
}
