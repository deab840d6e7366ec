/**
 * Trains the three networks that label beats, and prints figures from patients left out of fitting.
 *
 *     HOLTER_DATA=… npm run train:classification
 */
import { writeFileSync } from 'node:fs';
import { STAGES, type Networks } from '@shared/beats/shapes/survey';
import { Committee } from '@shared/beats/shapes/committee';
import type { NetworkModel } from '@shared/numeric/network';
import { Random } from '@shared/numeric/random';
import { fitStage, trainingRecords, type FoldModels } from './fit';
import { analyseLeftOut, printScores } from './left-out';
import { lessonsOf, type Lesson } from './lessons';
import { FOLD_COUNT, readLabelledRecords } from './records';

const databases = ['mitdb', 'svdb'].map(readLabelledRecords);
const random = new Random(1);
const lessons: Lesson[] = [];
for (const record of trainingRecords(databases.flat())) lessons.push(...lessonsOf(record, random));

const models: FoldModels = { shape: [], atrial: [], hindsight: [] };
for (const stage of STAGES) models[stage] = fitStage(stage, lessons, models);

const byStage = <T>(fold: number, make: (committee: NetworkModel[]) => T) => ({
  shape: make(models.shape[fold]),
  atrial: make(models.atrial[fold]),
  hindsight: make(models.hindsight[fold]),
});
writeFileSync(
  'shared/beats/classification/networks.model.json',
  JSON.stringify(byStage(FOLD_COUNT, (model) => model)),
);

const leftOut = Array.from({ length: FOLD_COUNT }, (_, fold): Networks =>
  byStage(fold, (model) => new Committee(model)),
);
for (const records of databases) {
  printScores(
    records[0].database,
    records.map((record) => analyseLeftOut(record, leftOut[record.fold])),
  );
}
