import type { DoubtfulRhythm } from '../../model/analysis';
import { type Episode, isAfOrFlutter } from '../../model/episodes';
import { eventKey } from '../../model/findings';
import type { Review } from '../../model/review';
import { clip, lengthS, type Span, spanAt, subtract, union } from '../../model/span';
import { splitsOf } from './splits';

export const RHYTHM_FAMILY = 'rhythm';
const STRETCH_KEY = /^rhythm-(\d+)@([\d.]+)$/;
/** A key gives its stretch to within this. */
const KEY_PRECISION_S = 1;
const SHORTEST_STRETCH_S = 2 * KEY_PRECISION_S;
/** Even an episode that the detector is sure of is worth a look if it is all the AF there is. */
const LEAST_EPISODE_DOUBT = 0.03;
/** Of a stretch that the reviewer called mixed, either half may be the wrong one. */
const MIXED_ERROR_CHANCE = 0.5;

/** A stretch that lies wholly inside one episode, or outside all. */
export interface Stretch extends DoubtfulRhythm {
  episode?: Episode;
}

export const stretchKey = (span: Span): string => eventKey(`rhythm-${lengthS(span).toFixed(0)}`, span.startS);

/** What was denied to be AF must not come back as possible AF, however its neighbours change. */
function answeredSpans({ verdicts }: Review): Span[] {
  return union(
    Object.keys(verdicts).flatMap((key) => {
      const [, length, start] = STRETCH_KEY.exec(key) ?? [];
      return start ? { startS: Number(start), endS: Number(start) + Number(length) } : [];
    }),
  );
}

function stretchesOf({ episodes, rejectedEpisodes, doubtfulRhythms, verdicts }: Review): Stretch[] {
  const found = episodes.filter((episode) => isAfOrFlutter(episode) && episode.origin === 'program');
  const open = found.filter(({ type, startS }) => !verdicts[eventKey(type, startS)]);
  const inside = open.flatMap((episode) => {
    const stretches = clip(doubtfulRhythms, episode);
    const afProbabilityPercent = Math.min(episode.confidencePercent, 100 * (1 - LEAST_EPISODE_DOUBT));
    const rest = subtract([{ startS: episode.startS, endS: episode.endS, afProbabilityPercent }], stretches);
    return [...stretches, ...rest].map((stretch) => ({ ...stretch, episode }));
  });
  return [...inside, ...subtract(doubtfulRhythms, union([...episodes, ...rejectedEpisodes]))];
}

function splitAt(stretch: Stretch, splitsS: number[]): Stretch[] {
  const { startS, endS } = stretch;
  const edgesS = [startS, ...splitsS.filter((timeS) => timeS > startS && timeS < endS), endS];
  return edgesS.slice(1).map((edgeS, i) => ({ ...stretch, startS: edgesS[i], endS: edgeS }));
}

/** The stretches whose rhythm the reviewer has not settled, each with the chance that the program is wrong. */
export function openStretches(review: Review): { stretch: Stretch; errorChance: number }[] {
  const splitsS = splitsOf(review).get(RHYTHM_FAMILY) ?? [];
  const isSplit = (edgeS: number): boolean =>
    splitsS.some((timeS) => Math.abs(timeS - edgeS) < KEY_PRECISION_S);
  return subtract(stretchesOf(review), answeredSpans(review))
    .flatMap((stretch) => splitAt(stretch, splitsS))
    .filter((stretch) => lengthS(stretch) >= SHORTEST_STRETCH_S)
    .filter(({ startS, endS }) => !spanAt(review.unusable, (startS + endS) / 2))
    .map((stretch) => {
      const ownChance = Math.abs((stretch.episode ? 1 : 0) - stretch.afProbabilityPercent / 100);
      const isHalf = isSplit(stretch.startS) || isSplit(stretch.endS);
      return { stretch, errorChance: Math.max(ownChance, isHalf ? MIXED_ERROR_CHANCE : 0) };
    });
}
