import { BEAT_NAMES, BeatLabel, BeatOrigin } from '../../model/beats';
import { eventKey } from '../../model/findings';
import type { Review } from '../../model/review';
import type { ReviewItem } from '../../model/review-item';
import { counted } from '../../model/wording';
import { beatSeries, countLabels, type BeatSeries } from '../../rhythm/beat-series';
import { answersFor, relabelling, type WeighedItem } from './answers';

/** A group of beats takes one answer, so they must be alike in shape, label, timing and doubt. */
const CONFIDENCE_EDGES_PERCENT = [75, 97];
const TIMINGS = [
  { belowShare: 0.72, words: 'very early' },
  { belowShare: 0.88, words: 'early' },
  { belowShare: Infinity, words: '' },
];
const RECENT_INTERVALS = 8;
/** One wrong beat matters less than its share of a very small count suggests. */
const COUNT_FLOOR = 20;
/** A group is worth a look if it should hold this many wrong labels, and this share of the count that it feeds. */
const LEAST_EXPECTED_ERRORS = 0.3;
const LEAST_WEIGHT = 0.002;
const OFFERED_LABELS = Object.values(BeatLabel).filter((label) => label !== BeatLabel.unknown);

interface Group {
  beats: number[];
  timing: number;
  expectedErrors: number;
}

function timingOf({ timeS, rrS }: BeatSeries, beat: number): number {
  const first = Math.max(0, beat - 1 - RECENT_INTERVALS);
  const share = (rrS[beat] * (beat - 1 - first)) / (timeS[beat - 1] - timeS[first]);
  const timing = TIMINGS.findIndex(({ belowShare }) => share < belowShare);
  return timing < 0 ? TIMINGS.length - 1 : timing;
}

function doubtfulGroups(review: Review, series: BeatSeries): Group[] {
  const { label, template, origin, confidencePercent } = review.beats;
  const groups = new Map<string, Group>();
  for (let beat = 0; beat < label.length; beat++) {
    if (origin[beat] !== BeatOrigin.program) continue;
    const confidence = label[beat] === BeatLabel.unknown ? 0 : confidencePercent[beat];
    const band = CONFIDENCE_EDGES_PERCENT.findIndex((edge) => confidence < edge);
    if (band < 0) continue;
    const timing = timingOf(series, beat);
    const name = `${template[beat]} ${label[beat]} ${timing} ${band}`;
    const group = groups.get(name) ?? { beats: [], timing, expectedErrors: 0 };
    groups.set(name, group);
    group.beats.push(beat);
    group.expectedErrors += 1 - confidence / 100;
  }
  return [...groups.values()];
}

function groupItem({ beats }: Review, group: Group): ReviewItem {
  const beatTimesS = group.beats.map((beat) => beats.timeS[beat]);
  const label = beats.label[group.beats[0]] as BeatLabel;
  const key = eventKey('beats', beatTimesS[0]);
  const timing = TIMINGS[group.timing].words;
  const title = `${counted(beatTimesS.length, `${timing} beat`.trim())} labelled ${BEAT_NAMES[label].toLowerCase()}`;
  const answer = answersFor(key, title);
  const surePercent = Math.round(100 * (1 - group.expectedErrors / beatTimesS.length));
  const alike =
    beatTimesS.length > 1 ? ' They are alike in shape and timing, so one answer labels them all.' : '';
  // The beat of middling confidence stands best for the rest.
  const byConfidence = [...group.beats].sort(
    (a, b) => beats.confidencePercent[a] - beats.confidencePercent[b],
  );
  const focusS = beats.timeS[byConfidence[byConfidence.length >> 1]];
  return {
    key,
    group: 'doubt',
    subject: 'beats',
    title,
    why: `The program ${label === BeatLabel.unknown ? 'could not choose a label' : `is ${surePercent} % sure of the label`}.${alike}`,
    span: { startS: Math.max(0, focusS - 0.3), endS: focusS + 0.3 },
    focusS,
    beatTimesS,
    answers: [
      answer('Confirm', relabelling(beatTimesS, label)[1]),
      ...OFFERED_LABELS.filter((other) => other !== label).map((other) =>
        answer(...relabelling(beatTimesS, other)),
      ),
      answer('Not beats', [{ kind: 'deleteBeats', timesS: beatTimesS }]),
    ],
  };
}

/** Groups of like beats whose label is in doubt, weighed against the ectopic count that they could change. */
export function doubtfulBeatItems(review: Review): WeighedItem[] {
  const series = beatSeries(review);
  const counts = countLabels(series);
  const [ventricular, supraventricular] = [counts[BeatLabel.ventricular], counts[BeatLabel.supraventricular]];
  return doubtfulGroups(review, series)
    .filter(({ expectedErrors }) => expectedErrors >= LEAST_EXPECTED_ERRORS)
    .map((group) => ({
      weight: group.expectedErrors / (COUNT_FLOOR + (ventricular + supraventricular) / 2),
      item: () => groupItem(review, group),
    }))
    .filter(({ weight }) => weight >= LEAST_WEIGHT);
}
