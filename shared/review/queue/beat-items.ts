import { BEAT_NAMES, BeatLabel, BeatOrigin, firstAtOrAfter } from '../../model/beats';
import { eventKey } from '../../model/findings';
import type { Review } from '../../model/review';
import type { ReviewItem } from '../../model/review-item';
import { counted } from '../../model/wording';
import { sum } from '../../numeric/statistics';
import { beatSeries, countLabels, type BeatSeries } from '../../rhythm/beat-series';
import { answersFor, relabelling, type WeighedItem } from './answers';

/** A group of beats takes one answer, so they must be alike in shape, label, timing and doubt. */
const CONFIDENCE_EDGES_PERCENT = [60, 70, 80, 90, 97];
/** Of the interval that the beats before it lead one to expect. */
const TIMING_EDGES = [0.72, 0.8, 0.88, 0.95];
const EARLY_BELOW = 0.88;
const RECENT_INTERVALS = 9;
/** One wrong beat matters less than its share of a very small count suggests. */
const COUNT_FLOOR = 20;
/** A group is worth a look if it should hold this many wrong labels, and this share of the count that it feeds. */
const LEAST_EXPECTED_ERRORS = 0.2;
const LEAST_WEIGHT = 0.0003;
/** The program's confidence counts for as much as this many beats that the reviewer has labelled. */
const PROGRAM_VOTES = 10;
const OFFERED_LABELS = Object.values(BeatLabel).filter((label) => label !== BeatLabel.unknown);

interface Group {
  beats: number[];
  timing: number;
  /** The sum of the chances of error, by the program's confidence. */
  doubt: number;
}

function timingOf({ timeS, rrS }: BeatSeries, beat: number): number {
  const first = Math.max(0, beat - 1 - RECENT_INTERVALS);
  const share = (rrS[beat] * (beat - 1 - first)) / (timeS[beat - 1] - timeS[first]);
  let timing = 0;
  while (timing < TIMING_EDGES.length && !(share < TIMING_EDGES[timing])) timing++;
  return timing;
}

/** Groups with the wrong labels that each should hold. Where the reviewer has corrected like beats, that is more. */
function doubtfulGroups(review: Review, series: BeatSeries): (Group & { expectedErrors: number })[] {
  const { label, template, origin, confidencePercent } = review.beats;
  const kindOf = (beat: number, timing: number): number =>
    template[beat] * (TIMING_EDGES.length + 1) + timing;
  const groups = new Map<number, Group>();
  const votesByKind = new Map<number, number[]>();
  for (let beat = 0; beat < label.length; beat++) {
    if (origin[beat] === BeatOrigin.file) continue;
    const timing = timingOf(series, beat);
    const kind = kindOf(beat, timing);
    if (origin[beat] === BeatOrigin.reviewer) {
      const votes = votesByKind.get(kind) ?? BEAT_NAMES.map(() => 0);
      votesByKind.set(kind, votes);
      votes[label[beat]]++;
      continue;
    }
    const confidence = label[beat] === BeatLabel.unknown ? 0 : confidencePercent[beat];
    const band = firstAtOrAfter(CONFIDENCE_EDGES_PERCENT, confidence + 1);
    const name = (kind * BEAT_NAMES.length + label[beat]) * (CONFIDENCE_EDGES_PERCENT.length + 1) + band;
    let group = groups.get(name);
    if (!group) groups.set(name, (group = { beats: [], timing, doubt: 0 }));
    group.beats.push(beat);
    group.doubt += 1 - confidence / 100;
  }
  return [...groups.values()].map((group) => {
    const [first] = group.beats;
    const votes = votesByKind.get(kindOf(first, group.timing)) ?? [];
    const againstCount = sum(votes) - (votes[label[first]] ?? 0);
    // Unweighted, a few corrections would cast doubt on thousands of sure beats.
    const relevance = Math.min(1, sum(votes) / group.beats.length);
    const chance =
      ((PROGRAM_VOTES * group.doubt) / group.beats.length + relevance * againstCount) /
      (PROGRAM_VOTES + relevance * sum(votes));
    return { ...group, expectedErrors: chance * group.beats.length };
  });
}

function groupItem({ beats }: Review, group: Group): ReviewItem {
  const beatTimesS = group.beats.map((beat) => beats.timeS[beat]);
  const label = beats.label[group.beats[0]] as BeatLabel;
  const key = eventKey('beats', beatTimesS[0]);
  const timing = TIMING_EDGES[group.timing] <= EARLY_BELOW ? 'early' : '';
  const title = `${counted(beatTimesS.length, `${timing} beat`.trim())} labelled ${BEAT_NAMES[label].toLowerCase()}`;
  const answer = answersFor(key, title);
  const surePercent = Math.round(100 * (1 - group.doubt / beatTimesS.length));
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
      // One answer mends a group only if most of it is wrong, so dense doubt counts for more than thin.
      weight:
        (group.expectedErrors * Math.sqrt(group.expectedErrors / group.beats.length)) /
        (COUNT_FLOOR + (ventricular + supraventricular) / 2),
      item: () => groupItem(review, group),
    }))
    .filter(({ weight }) => weight >= LEAST_WEIGHT);
}
