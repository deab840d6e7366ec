import { basename } from 'node:path';
import { UserError } from '@shared/model/errors';
import type { ReadOptions } from '@shared/model/read-options';
import { readNumber } from '@shared/text/numbers';
import { stemOf } from '../files';
import { LIMITS } from '../limits';
import { QuestionError } from '../question';
import type { Source } from '../source';
import { millivoltsPer } from '../units';
import { readDeviceExport, withStartInName } from './devices';
import { intervalSource, movesLikeEcg, plausibleMillisecondsPer, withThousandsMended } from './intervals';
import { firstLines, type Line, linesOf } from './lines';
import { sampleSource } from './samples';
import { type Column, readColumns, type Table, tableOf } from './table';
import { isRowNumber, isTime, quantileOf, sampleRunsOf, secondsPer, stepsOf } from './time-column';

const HEAD_LINES = 1500;
const PREVIEW_LINES = 12;
const FEWEST_BEAT_TIMES = 10;
const RR_NAME = /(^|[^a-z])(r-?ri?|nni?|ibi|pp)([^a-z]|$)|interval/i;
const ECG_NAME = /e[ck]g|^(lead|ableitung)/i;
const HEART_RATE = /bpm|^(hr|heart[ _]?rate|puls)/i;
const STATED_RATE =
  /(?:sampl\w*[ _]?(?:rate|freq\w*)|\bfs\b|abtastrate)[^\d\n]{0,12}(\d+(?:[.,]\d+)?)(?!\s*k)/i;
/** Stated and measured rates may differ by this share before the user is told. */
const RATE_TOLERANCE = 0.001;

/** A table of columns, with what the user has said about it. */
interface Text {
  path: string;
  head: Line[];
  table: Table;
  options: ReadOptions;
  /** The most exact column of times, if any. */
  time?: Column;
  /** The columns that are neither times nor row numbers. */
  values: Column[];
  warnings: string[];
}

const isPolarLog = ({ table }: Text): boolean =>
  table.columns.some(({ name }) => /^phone timestamp/i.test(name));

function ask(
  { head, values }: Text,
  message: string,
  needs: (keyof ReadOptions)[],
  choices: string[] = [],
): never {
  const previewLines = head.slice(0, PREVIEW_LINES).map(({ text }) => text.slice(0, 200));
  throw new QuestionError({ message, needs, choices, previewLines, previewValues: values[0].head });
}

const nameOf = ({ name, index }: Column): string => name || `Column ${index + 1}`;
const isNamedRr = (column: Column): boolean =>
  RR_NAME.test(column.name) && millivoltsPer(column.unit) === null;
const isNamedEcg = (column: Column): boolean =>
  millivoltsPer(column.unit) !== null || (ECG_NAME.test(column.name) && !isNamedRr(column));
const looksLikeRr = ({ head }: Column): boolean =>
  plausibleMillisecondsPer(withThousandsMended(Float64Array.from(head))) !== null && !movesLikeEcg(head);

/** Seconds per unit of a time column that does not say: the one unit that makes its steps last from `shortestS` to `longestS`. */
function timeScale(time: Column, step: number, shortestS: number, longestS: number): number | undefined {
  const stated = time.firstStamp ? 1 : secondsPer(time.unit);
  return (
    stated ?? [1, 1e-3, 1e-6, 1e-9].find((scale) => step * scale >= shortestS && step * scale <= longestS)
  );
}

function ticksLikeSamples({ time }: Text): boolean {
  if (!time) return false;
  const step = (time.head[time.head.length - 1] - time.head[0]) / (time.head.length - 1);
  const [shortestS, longestS] = [1 / LIMITS.highestRateHz, 1 / LIMITS.lowestRateHz];
  const steps = stepsOf(time.head);
  const isEven = quantileOf(steps, 0.9) <= 1.01 * quantileOf(steps, 0.1);
  const stepS = step * (timeScale(time, step, shortestS, longestS) ?? NaN);
  return (
    stepS > 0 &&
    stepS <= longestS &&
    (isEven || time.firstStamp !== null || secondsPer(time.unit) !== null || step < longestS)
  );
}

function contentOf(text: Text): 'ecg' | 'rr' {
  const { content, unit, sampleRateHz } = text.options;
  if (content) return content;
  if (unit) return secondsPer(unit) === null ? 'ecg' : 'rr';
  if (text.values.some(isNamedEcg)) return 'ecg';
  if (text.values.some(isNamedRr)) return 'rr';
  if (text.values.every(({ name, unit }) => HEART_RATE.test(name) || HEART_RATE.test(unit)))
    throw new UserError('The file holds heart rates, not beats. Export the RR intervals or the ECG instead.');
  if (sampleRateHz || ticksLikeSamples(text)) return 'ecg';
  if (text.values.some(looksLikeRr) || (text.values.length === 1 && secondsPer(text.values[0].unit)))
    return 'rr';
  const message =
    'The file does not say whether its values are ECG samples or RR intervals, nor in which unit. An ECG also needs its sampling rate.';
  return ask(text, message, text.time ? ['content', 'unit'] : ['content', 'unit', 'sampleRateHz']);
}

function intervalColumn(text: Text): Column {
  const { values, options } = text;
  const chosen = values[options.channels?.[0] ?? NaN];
  const candidates =
    [values.filter(isNamedRr), values.filter(looksLikeRr), values].find((tier) => tier.length > 0) ?? [];
  if (chosen || candidates.length === 1) return chosen ?? candidates[0];
  const choices = values.map(nameOf);
  return ask(text, `Which column holds the intervals: ${choices.join(', ')}?`, ['channels'], choices);
}

function readIntervals(text: Text): Source {
  const { path, table, options, time, warnings } = text;
  const column = intervalColumn(text);
  const [read, stamps] = readColumns(linesOf(path), table, time ? [column, time] : [column], warnings);
  const values = withThousandsMended(read);
  const statedS =
    secondsPer(options.unit ?? '') ??
    (options.sampleRateHz ? 1 / options.sampleRateHz : secondsPer(column.unit));
  const factor = statedS
    ? 1000 * statedS
    : (plausibleMillisecondsPer(values) ??
      ask(
        text,
        'The values are not plausible RR intervals in either seconds or milliseconds. Give their unit, or the sampling rate if they count samples.',
        ['unit'],
      ));
  const valuesMs = values.map((value) => Number((value * factor).toFixed(6)));
  if (plausibleMillisecondsPer(valuesMs) !== 1)
    warnings.push(
      `The median interval is ${quantileOf(valuesMs, 0.5)} ms, or the intervals scatter more than a heart's. Check their unit.`,
    );
  const scale = time && timeScale(time, quantileOf(stepsOf(stamps), 0.75), 0.1, 10);
  return intervalSource(
    isPolarLog(text) ? 'Polar Sensor Logger' : 'RR intervals',
    path,
    valuesMs,
    scale ? stamps.map((stamp) => stamp * scale) : undefined,
  );
}

/** The roundest rate that stays within half a sample of the stamps over the whole recording. */
function roundedRate(rateHz: number, sampleCount: number, toleranceSamples: number): number {
  const candidates = [0, 1, 2, 3, 4].map((digits) => Number(rateHz.toFixed(digits)));
  return (
    candidates.find((candidate) => Math.abs(candidate / rateHz - 1) * sampleCount <= toleranceSamples) ??
    rateHz
  );
}

function readSamples(text: Text): Source {
  const { path, table, options, time, values, warnings } = text;
  const statedRate = STATED_RATE.exec(table.preamble.join('\n'))?.[1];
  const statedHz = statedRate ? readNumber(statedRate) : undefined;
  const givenUnit = millivoltsPer(options.unit ?? '') === null ? '' : (options.unit ?? '');
  const needsUnit = !givenUnit && !values.some(({ unit }) => millivoltsPer(unit) !== null);
  const askFor = (needsRate: boolean): never => {
    const lacking = [...(needsRate ? ['sampling rate'] : []), ...(needsUnit ? ['unit'] : [])].join(
      ' or the ',
    );
    return ask(text, `The file does not state the ${lacking} of its samples.`, [
      ...(needsRate ? ['sampleRateHz' as const] : []),
      ...(needsUnit ? ['unit' as const] : []),
    ]);
  };
  const needsRate = !time && !options.sampleRateHz && !statedHz;
  if (needsRate || needsUnit) askFor(needsRate);

  let read = readColumns(linesOf(path), table, time ? [...values, time] : values, warnings);
  // A log that was cut off ends in part of a row.
  if (time && Number.isNaN(read[values.length].at(-1))) read = read.map((column) => column.subarray(0, -1));
  const timing = time && sampleRunsOf(read[values.length]);
  const scale =
    time && timing && timeScale(time, timing.step, 1 / LIMITS.highestRateHz, 1 / LIMITS.lowestRateHz);
  const measuredHz =
    timing && scale ? roundedRate(1 / (timing.step * scale), read[0].length, 0.5) : undefined;
  const sampleRateHz = options.sampleRateHz ?? measuredHz ?? statedHz ?? askFor(true);
  const nominalHz = options.sampleRateHz ?? statedHz;
  if (measuredHz && nominalHz && Math.abs(measuredHz / nominalHz - 1) > RATE_TOLERANCE)
    warnings.push(
      `The time stamps give ${measuredHz.toFixed(2)} Hz, not ${nominalHz} Hz. The recording was read at ${sampleRateHz.toFixed(2)} Hz.`,
    );
  const columns = values.map((column, index) => ({
    name: column.name || (values.length === 1 ? 'ECG' : nameOf(column)),
    unit: column.unit || givenUnit,
    values: read[index],
  }));
  return sampleSource(
    isPolarLog(text) ? 'Polar Sensor Logger' : 'ECG text',
    path,
    columns,
    sampleRateHz,
    timing,
  );
}

/** A single rising column whose steps are heartbeats. */
function readBeatTimes(path: string, table: Table, warnings: string[]): Source | null {
  const [column] = table.columns;
  const steps = stepsOf(column.head);
  const factor =
    steps.length >= FEWEST_BEAT_TIMES &&
    steps.every((step) => step > 0) &&
    !isRowNumber(column) &&
    plausibleMillisecondsPer(steps);
  // Whole numbers with no unit could as well count samples.
  const isCertain = factor === 1000 || secondsPer(column.unit) !== null;
  if (table.columns.length > 1 || !factor || !isCertain) return null;
  const [times] = readColumns(linesOf(path), table, [column], warnings);
  return intervalSource(
    'Beat times',
    path,
    stepsOf(times).map((step) => Number((step * factor).toFixed(6))),
  );
}

function readTable(
  path: string,
  head: Line[],
  table: Table,
  options: ReadOptions,
  warnings: string[],
): Source {
  const { columns } = table;
  // A last column with no heading holds the values, even if it happens to rise.
  const mayBeClock = (column: Column): boolean =>
    column.firstStamp !== null || column !== columns.at(-1) || (columns.length > 1 && column.name !== '');
  const isNamed = (column: Column): boolean => isNamedRr(column) || millivoltsPer(column.unit) !== null;
  const clocks = columns.filter((column) => mayBeClock(column) && !isNamed(column) && isTime(column));
  const values = columns.filter(
    (column) => isNamed(column) || !(clocks.includes(column) || (columns.length > 1 && isRowNumber(column))),
  );
  const times = clocks.filter((column) => !isRowNumber(column));
  // A sensor's own count is more exact than the clock of the phone that received it.
  const time = times.find(({ firstStamp }) => !firstStamp) ?? times[0];
  const beatTimes = readBeatTimes(path, table, warnings);
  if (beatTimes) return beatTimes;
  if (values.length === 0)
    throw new UserError(`${basename(path)} holds times, but neither ECG samples nor RR intervals.`);
  const text = { path, head, table, options, time, values, warnings };
  const source = contentOf(text) === 'rr' ? readIntervals(text) : readSamples(text);
  const stamp = times.find(({ firstStamp }) => firstStamp)?.firstStamp ?? null;
  return { ...source, start: stamp?.date || stamp?.secondsOfDay ? stamp : null };
}

/** RR lists, device exports and plain columns of ECG. Asks for what the file does not state. */
export function readText(path: string, options: ReadOptions): Source {
  const head = firstLines(path, HEAD_LINES);
  const device = readDeviceExport(path, head);
  if (device) return device;
  const table = tableOf(head);
  if (!table?.columns.length)
    throw new UserError(
      `${basename(path)} is text, but holds no column of numbers. Ask the recorder's software to export the recording as EDF+, ISHNE or WFDB (MIT format).`,
    );
  const warnings: string[] = [];
  const source = readTable(path, head, table, options, warnings);
  return withStartInName({ ...source, warnings: [...warnings, ...source.warnings] }, stemOf(path));
}
