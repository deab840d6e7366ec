import type { Source } from '../source';
import { secondsPer } from '../units';
import { quantileOf, stepsOf } from './column-statistics';
import { ask, formatOf, isNamedRr, looksLikeRr, nameOf, type Text } from './columns';
import { inMilliseconds, intervalSource, plausibleMillisecondsPer, withThousandsMended } from './intervals';
import { readColumns } from './rows';
import type { Column, Table } from './table';
import { isRowNumber, timeScale } from './time-column';

const FEWEST_BEAT_TIMES = 10;
/** The stamps of beats lie about this far apart, which tells their unit. */
const STAMP_STEP_S = { shortest: 0.1, longest: 10 };

function intervalColumn(text: Text): Column {
  const { values, options } = text;
  const chosen = values[options.channels?.[0] ?? NaN];
  const candidates =
    [values.filter(isNamedRr), values.filter(looksLikeRr), values].find((tier) => tier.length > 0) ?? [];
  if (chosen || candidates.length === 1) return chosen ?? candidates[0];
  const choices = values.map(nameOf);
  return ask(text, `Which column holds the intervals: ${choices.join(', ')}?`, ['channels'], choices);
}

export function readIntervals(text: Text): Source {
  const { path, table, options, time } = text;
  const warnings: string[] = [];
  const column = intervalColumn(text);
  const [read, stamps] = readColumns(path, table, time ? [column, time] : [column], warnings);
  const values = withThousandsMended(read);
  const [givenS, ownS] = [options.unit ?? '', column.unit].map(secondsPer);
  const sampleS = options.sampleRateHz ? 1 / options.sampleRateHz : null;
  const statedS = givenS ?? sampleS ?? ownS;
  if (!givenS && sampleS && ownS && sampleS !== ownS)
    warnings.push(
      `The file gives its intervals in ${column.unit}, but they were read as samples at ${options.sampleRateHz} Hz, as asked.`,
    );
  const factor = statedS
    ? 1000 * statedS
    : (plausibleMillisecondsPer(values) ??
      ask(
        text,
        'The values are not plausible RR intervals in either seconds or milliseconds. Give their unit, or the sampling rate if they count samples.',
        ['unit'],
      ));
  const valuesMs = values.map((value) => inMilliseconds(value, factor));
  if (plausibleMillisecondsPer(valuesMs) !== 1)
    warnings.push(
      `The median interval is ${quantileOf(valuesMs, 0.5)} ms, or the intervals scatter more than a heart's. Check their unit.`,
    );
  const scale =
    time && timeScale(time, quantileOf(stepsOf(stamps), 0.75), STAMP_STEP_S.shortest, STAMP_STEP_S.longest);
  const source = intervalSource(
    formatOf(text, 'RR intervals'),
    path,
    valuesMs,
    scale ? stamps.map((stamp) => stamp * scale) : undefined,
  );
  return { ...source, warnings: [...warnings, ...source.warnings] };
}

/** A single rising column whose steps are heartbeats. */
export function readBeatTimes(path: string, table: Table): Source | null {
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
  const warnings: string[] = [];
  const [times] = readColumns(path, table, [column], warnings);
  const source = intervalSource(
    'Beat times',
    path,
    stepsOf(times).map((step) => inMilliseconds(step, factor)),
  );
  return { ...source, warnings: [...warnings, ...source.warnings] };
}
