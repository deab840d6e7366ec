import { describe, expect, it } from 'vitest';
import { openRecording } from '@main/formats/open-recording';
import { totalLengthS } from '@shared/model/span';
import { detectAll, pausesOf, tallyBeats } from '../../../support/detection';
import { hasRealData, realData } from '../../../support/real-data';
import { readRecords } from '../../../training/detection/records';

describe.skipIf(!hasRealData)('beat detection in real records (needs HOLTER_DATA)', () => {
  it.each([
    ['mitdb', /./, 0.999],
    ['svdb', /./, 0.999],
    ['nstdb', /^\d+e/, 0.98],
  ])(
    'holds its floor in %s, and invents no pause',
    (database, pattern, floor) => {
      const tallies = readRecords(database, pattern).map((record) => tallyBeats(record));
      const total = (key: keyof (typeof tallies)[number]) =>
        tallies.reduce((sum, tally) => sum + tally[key], 0);
      expect(total('hit') / (total('hit') + total('missed'))).toBeGreaterThan(floor);
      expect(total('hit') / (total('hit') + total('invented'))).toBeGreaterThan(floor);
      expect(total('inventedPauses')).toBe(0);
    },
    60_000,
  );

  it.each(['em', 'ma', 'bw'])('sets the noise record %s aside', (name) => {
    const signal = openRecording(realData('nstdb', `${name}.hea`)).signal!;
    const found = detectAll(signal);
    expect(totalLengthS(found.unusable) / (signal.sampleCount / signal.sampleRateHz)).toBeGreaterThan(0.9);
    expect(pausesOf(found)).toEqual([]);
  });
});
