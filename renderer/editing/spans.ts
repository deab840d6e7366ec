import type { Review } from '@shared/model/review';
import { subtract, type Span } from '@shared/model/span';

/** The span alone: an edit is stored with every field that it holds. */
export const bareSpan = ({ startS, endS }: Span): Span => ({ startS, endS });

export const spanBetween = (aS: number, bS: number): Span => ({
  startS: Math.min(aS, bS),
  endS: Math.max(aS, bS),
});

/** The episode or event that covers exactly this span. */
export const exactlyOver = <Item extends Span>(items: readonly Item[], span: Span): Item | undefined =>
  items.find(({ startS, endS }) => startS === span.startS && endS === span.endS);

export const isAllNoise = ({ unusable }: Review, span: Span): boolean =>
  subtract([span], unusable).length === 0;
