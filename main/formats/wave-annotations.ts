import { type Annotation, Code } from './annotation';
import { encodeAnnotations } from './wfdb/annotation-file';

type Column =
  'beatTimeS' | 'pOnsetS' | 'pPeakS' | 'pEndS' | 'qrsOnsetS' | 'qrsEndS' | 'tOnsetS' | 'tPeakS' | 'tEndS';

const WAVES: { code: number; onset: Column; peak: Column; end: Column }[] = [
  { code: Code.pPeak, onset: 'pOnsetS', peak: 'pPeakS', end: 'pEndS' },
  { code: Code.normal, onset: 'qrsOnsetS', peak: 'beatTimeS', end: 'qrsEndS' },
  { code: Code.tPeak, onset: 'tOnsetS', peak: 'tPeakS', end: 'tEndS' },
];

/** The `.waves` file, from the wave tables of consecutive stretches: `( p )`, `( N )` and `( t )` for each beat. */
export function encodeWaveAnnotations(
  tables: Iterable<Record<Column, ArrayLike<number>>>,
  ticksPerSecond: number,
): Uint8Array {
  const marks: Annotation[] = [];
  // Readers pair a bracket with the mark beside it, so waves that overlap must not interleave.
  const put = (timeS: number, code: number): void => {
    if (!Number.isNaN(timeS)) marks.push({ timeS: Math.max(timeS, marks.at(-1)?.timeS ?? 0), code });
  };
  for (const table of tables) {
    for (let beat = 0; beat < table.beatTimeS.length; beat++) {
      for (const { code, onset, peak, end } of WAVES) {
        if (Number.isNaN(table[peak][beat])) continue;
        put(table[onset][beat], Code.waveOnset);
        put(table[peak][beat], code);
        put(table[end][beat], Code.waveEnd);
      }
    }
  }
  return encodeAnnotations(marks, ticksPerSecond);
}
