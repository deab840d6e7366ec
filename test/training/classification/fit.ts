import { answer, atrialQuestion } from '@shared/beats/classification/atrial-odds';
import { hindsightQuestion } from '@shared/beats/classification/hindsight-features';
import { surveyScene, type Scene } from '@shared/beats/classification/scene';
import { beatsOfDoubtfulShape, shapeFeatures } from '@shared/beats/classification/shape-features';
import { judgeShapes, Kind, KIND_COUNT } from '@shared/beats/classification/shape-odds';
import { BeatLabel } from '@shared/model/beats';
import { Network, type NetworkModel } from '@shared/numeric/network';
import { Random } from '@shared/numeric/random';
import { trainNetwork } from '../train-network';
import { takeApart } from './beat-parts';
import { composeRecord } from './compose';
import { Examples } from './examples';
import { NO_BEAT, type Lesson } from './lessons';
import { FOLD_COUNT, type LabelledRecord } from './records';
import { variantsOf } from './variants';

const SEED = 1;
const COMPOSED_PER_RECORD = 14;
const LEAST_PARTS = 50;
const env = (name: string, value: number) => Number(process.env[name] ?? value);

/** Each record, its variants, and records composed from the waves of its own fold. The same at every call. */
export function* trainingRecords(records: LabelledRecord[]): Generator<LabelledRecord> {
  const random = new Random(SEED);
  const parts = records.map(takeApart);
  const isUsable = (index: number) => parts[index].conducted.length >= LEAST_PARTS;
  for (const [index, record] of records.entries()) {
    yield record;
    yield* variantsOf(record, random);
    if (!isUsable(index)) continue;
    const donors = parts.filter((_, other) => records[other].fold === record.fold && isUsable(other));
    for (let i = 0; i < COMPOSED_PER_RECORD; i++) yield composeRecord(record, parts[index], donors, random);
  }
}

type Teacher = (examples: Examples, scene: Scene, lesson: Lesson) => void;

function collect(lessons: Lesson[], teach: Teacher): Examples {
  const examples = new Examples();
  for (const lesson of lessons)
    teach(examples, surveyScene(lesson.chunk, lesson.timesS, lesson.signal), lesson);
  return examples;
}

/** The model at `fold` has seen none of that fold's patients; the last has seen all. */
function fitFolds(examples: Examples, hidden: number[], outputCount: number): NetworkModel[] {
  const features = examples.features();
  return Array.from({ length: FOLD_COUNT + 1 }, (_, fold) =>
    trainNetwork({
      features,
      targets: examples.targets,
      rowWeights: examples.weights,
      rows: [...examples.folds.keys()].filter((row) => examples.folds[row] !== fold),
      hidden,
      outputCount,
      epochs: env('EP', 6),
      seed: SEED,
      weightDecay: env('WD', 0.1),
      inputNoise: env('IN', 0.25),
    }),
  );
}

const KIND_OF_LABEL: Record<number, number | undefined> = {
  [BeatLabel.normal]: Kind.conducted,
  [BeatLabel.supraventricular]: Kind.conducted,
  [BeatLabel.ventricular]: Kind.ventricular,
  [BeatLabel.fusion]: Kind.fusion,
  [NO_BEAT]: Kind.artefact,
};

const atrialTarget =
  ({ labels, isIrregular }: Lesson) =>
  (beat: number): number | undefined => {
    if (isIrregular[beat]) return undefined;
    if (labels[beat] === BeatLabel.supraventricular) return 1;
    return labels[beat] === BeatLabel.normal || labels[beat] === NO_BEAT ? 0 : undefined;
  };

export function fitShapeNetworks(lessons: Lesson[]): NetworkModel[] {
  const examples = collect(lessons, (rows, scene, lesson) => {
    const beats = beatsOfDoubtfulShape(scene);
    rows.add(
      lesson,
      { beats, features: shapeFeatures(scene, beats) },
      (beat) => KIND_OF_LABEL[lesson.labels[beat]],
    );
  });
  return fitFolds(examples, [env('H', 32), 16], KIND_COUNT);
}

/** Each network learns from verdicts on patients whom the ones before it had not seen, as it will get them in use. */
export function fitAtrialNetworks(lessons: Lesson[], shape: NetworkModel[]) {
  const shapeNetworks = shape.map((model) => new Network(model));
  const atrialExamples = collect(lessons, (rows, scene, lesson) => {
    const odds = judgeShapes(scene, shapeNetworks[lesson.fold]);
    rows.add(lesson, atrialQuestion(scene, odds), atrialTarget(lesson));
  });
  const atrial = fitFolds(atrialExamples, [24, 16], 1);
  const atrialNetworks = atrial.map((model) => new Network(model));
  const hindsightExamples = collect(lessons, (rows, scene, lesson) => {
    const odds = judgeShapes(scene, shapeNetworks[lesson.fold]);
    const question = atrialQuestion(scene, odds);
    const ectopic = answer(question, atrialNetworks[lesson.fold], new Float32Array(scene.count));
    rows.add(lesson, hindsightQuestion(scene, odds, question, ectopic), atrialTarget(lesson));
  });
  return { atrial, hindsight: fitFolds(hindsightExamples, [32, 16], 1) };
}
