import type { DoubtfulRhythm } from '../../model/analysis';
import { formatDuration } from '../../model/clock';
import type { Edit } from '../../model/edits';
import { EPISODE_NAMES, isAfOrFlutter, type Episode } from '../../model/episodes';
import { eventKey, type Findings } from '../../model/findings';
import type { Review } from '../../model/review';
import type { ReviewItem } from '../../model/review-item';
import { clip, lengthS, spanAt, subtract, union } from '../../model/span';
import { answersFor, noiseOver, type WeighedItem } from './answers';

/** The first AF of a recording changes the report more than its length suggests. */
const BURDEN_FLOOR_S = 120;
const LEAST_DOUBT_S = 2;
/** Even an episode that the detector is sure of is worth a look if it is all the AF there is. */
const LEAST_EPISODE_DOUBT = 0.03;
const LEAST_WEIGHT = 0.002;

/** A stretch that lies wholly inside one episode, or outside all. */
interface Doubt extends DoubtfulRhythm {
  episode?: Episode;
}

const keyOf = (doubt: Doubt): string => eventKey(`rhythm-${lengthS(doubt).toFixed(0)}`, doubt.startS);

function rhythmItem(doubt: Doubt): ReviewItem {
  const { startS, endS, episode } = doubt;
  const span = { startS, endS };
  const isWhole = episode?.startS === startS && episode.endS === endS;
  const duration = formatDuration(lengthS(span));
  const name = episode && EPISODE_NAMES[episode.type];
  const title = name ? `${name}, ${duration}${isWhole ? '' : ' of an episode'}` : `Possible AF, ${duration}`;
  const answer = answersFor(keyOf(doubt), title);
  const calling = (type: 'af' | 'flutter'): Edit[] => [{ kind: 'setEpisode', span, type, comment: '' }];
  const counting = episode ? 'counts it in the AF burden' : 'leaves it out of the AF burden';
  return {
    key: keyOf(doubt),
    group: 'doubt',
    subject: 'rhythm',
    title,
    why: `The program puts the chance of AF or flutter at ${Math.min(99, Math.round(doubt.afProbabilityPercent))} %, and ${counting}.`,
    span,
    focusS: (startS + endS) / 2,
    beatTimesS: [],
    answers: [
      answer(episode ? 'Confirm' : 'Not AF'),
      ...(episode ? [answer('Not AF', [{ kind: 'clearEpisodes', span }])] : []),
      ...(['af', 'flutter'] as const)
        .filter((type) => type !== episode?.type)
        .map((type) => answer(EPISODE_NAMES[type], calling(type))),
      answer('Noise', [noiseOver(span, 0)]),
    ],
  };
}

function doubts({ episodes, rejectedEpisodes, doubtfulRhythms, unusable, verdicts }: Review): Doubt[] {
  const found = episodes.filter((episode) => isAfOrFlutter(episode) && episode.origin === 'program');
  const open = found.filter(({ type, startS }) => !verdicts[eventKey(type, startS)]);
  const inside = open.flatMap((episode) => {
    const stretches = clip(doubtfulRhythms, episode);
    const afProbabilityPercent = Math.min(episode.confidencePercent, 100 * (1 - LEAST_EPISODE_DOUBT));
    const rest = subtract([{ startS: episode.startS, endS: episode.endS, afProbabilityPercent }], stretches);
    return [...stretches, ...rest].map((stretch) => ({ ...stretch, episode }));
  });
  const outside = subtract(doubtfulRhythms, union([...episodes, ...rejectedEpisodes]));
  return [...inside, ...outside].filter(
    (doubt) => lengthS(doubt) >= LEAST_DOUBT_S && !spanAt(unusable, (doubt.startS + doubt.endS) / 2),
  );
}

/** Stretches whose rhythm is in doubt, weighed against the AF that was found. */
export function doubtfulRhythmItems(review: Review, { af }: Findings): WeighedItem[] {
  return doubts(review)
    .filter((doubt) => !review.verdicts[keyOf(doubt)])
    .map((doubt) => {
      const errorChance = Math.abs((doubt.episode ? 1 : 0) - doubt.afProbabilityPercent / 100);
      const weight = (errorChance * lengthS(doubt)) / (BURDEN_FLOOR_S + af.afS + af.flutterS);
      return { weight, item: () => rhythmItem(doubt) };
    })
    .filter(({ weight }) => weight >= LEAST_WEIGHT);
}
