import type { Findings } from '../model/findings';
import type { Review } from '../model/review';
import type { ReviewItem } from '../model/review-item';

export function reviewQueue(_review: Review, _findings: Findings): ReviewItem[] {
  return [];
}
