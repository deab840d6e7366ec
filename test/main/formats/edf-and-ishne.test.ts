import { describe, expect, it } from 'vitest';
import { inspectFile } from '@main/formats/inspect';
import { checksumOf } from '@main/formats/ishne/header';
import {
  edfFile,
  type EdfPlan,
  ishneAnnotations,
  ishneFile,
  microvolts,
  open,
  ramp,
  save,
  stamp,
} from './small-files';

const ecg = (recordCount: number, perRecord = 100) => ({
  label: 'ECG',
  perRecord,
  counts: ramp(recordCount * perRecord).map((i) => i % 1000),
});
const openEdf = (plan: EdfPlan) => open({ 'misleading.txt': edfFile(plan) });

describe('EDF', () => {
  it('scales from both ranges, flipped or not, in 16 and 24 bits', () => {
    const signal = { label: 'II', perRecord: 100, counts: ramp(100), unit: 'mV', range: [1, -1, 0, 1000] };
    for (const isBdf of [false, true])
      expect(microvolts(openEdf({ signals: [signal], isBdf }), 0, 3)).toEqual([[1000, 998, 996]]);
  });

  it.each(['uV', 'UV', '\xb5V', '\xc2\xb5V', '\xce\xbcV', 'microV'])('knows %s as microvolts', (unit) => {
    expect(microvolts(openEdf({ signals: [{ ...ecg(1), unit }] }))).toEqual([ramp(100)]);
  });

  it('asks about any other unit', () => {
    expect(() => openEdf({ signals: [{ ...ecg(1), unit: 'adu' }] })).toThrow(/"adu", is not a voltage/);
  });

  it.each([
    [0.00125, 1, 800],
    [10, 1285, 128.5],
    [100, 70_000, 700],
  ])('reads records of %f s', (recordS, perRecord, rateHz) => {
    const signal = ecg(2, perRecord);
    const file = openEdf({ signals: [{ label: 'Temp', perRecord: 1, counts: [0, 0] }, signal], recordS });
    expect(file.info.sampleRateHz).toBe(rateHz);
    expect(microvolts(file).join()).toBe(signal.counts.join());
  });

  it.each([-1, 0, 2, 99_999_999])(
    'reads the records that are there when the header says %i',
    (recordCount) => {
      const { info } = openEdf({ signals: [ecg(3)], recordCount });
      expect([info.durationS, info.warnings]).toEqual([3, [expect.stringMatching(/the 3 records/)]]);
    },
  );

  it('reads the patient and a start with a fraction', () => {
    const { info } = openEdf({
      signals: [ecg(1)],
      texts: [`${stamp(30.25)}+30.75\x14Übel\x14\0`],
      patient: 'T1 F 27-MAR-1958 Test_Patient',
      recording: 'Startdate 31-DEC-1970 X X Test_recorder',
    });
    expect(info.patient).toEqual({ id: 'T1', sex: 'female', birthDate: '1958-03-27', name: 'Test Patient' });
    expect([info.start, info.recorder]).toEqual([
      { date: '1971-01-01', secondsOfDay: 0.25 },
      'Test recorder',
    ]);
    expect(info.diary).toEqual([{ timeS: 0.5, text: 'Übel' }]);
  });

  it('survives an impossible date and a dead channel', () => {
    const { info } = openEdf({
      signals: [{ ...ecg(1), label: 'I', range: [0, 0, 0, 0] }, ecg(1)],
      date: '42.00.00',
    });
    expect([info.start, info.leads.length, info.warnings.length]).toEqual([null, 1, 2]);
  });

  it.each(['EDF+D', 'EDF+C'])('places the records of %s by their stamps', (variant) => {
    const texts = [0, 1, 60, 61].map(
      (timeS) => `${stamp(timeS)}+${timeS}.2\x14N\x14\0+${timeS}.5\x14N\x14\0+${timeS}.8\x14V\x14\0`,
    );
    const files = { 'r.edf': edfFile({ signals: [ecg(4)], texts, variant }) };
    const file = open(files, { beats: 'edf' });
    expect([file.info.durationS, file.info.diary]).toEqual([62, []]);
    expect([microvolts(file, 199, 2), microvolts(file, 5999, 2)]).toEqual([[[199, NaN]], [[NaN, 200]]]);
    expect(file.givenBeats!.unusable).toEqual([{ startS: 2, endS: 60, fault: 'missing', origin: 'file' }]);
    expect(inspectFile(save(files)).channels![0].samples).toBe(400);
  });

  it('takes the rate from stamps that drift, and makes no gaps of them', () => {
    const file = openEdf({
      signals: [ecg(30)],
      texts: ramp(30).map((i) => stamp((101 * i) / 100)),
      variant: 'EDF+D',
    });
    expect(file.info.sampleRateHz).toBeCloseTo(100 / 1.01, 6);
    expect([microvolts(file)[0].includes(NaN), file.info.warnings]).toEqual([
      false,
      [expect.stringMatching(/disagree/)],
    ]);
  });

  it('keeps the durations of symptoms and rhythms', () => {
    const texts = ramp(9).map(stamp);
    texts[0] +=
      '+1\x1590\x14Dizzy\x14\0+2\x150.1\x14Button\x14\0+1\x152.5\x14(AFIB\x14\0+5\x151\x14(AFIB\x14\0';
    const file = open({ 'r.edf': edfFile({ signals: [ecg(9)], texts }) }, { rhythms: 'edf' });
    expect(file.info.diary.map(({ text }) => text)).toEqual(['Dizzy (for 1 min 30 s)', 'Button']);
    expect(file.givenEpisodes).toMatchObject([
      { startS: 1, endS: 3.5 },
      { startS: 5, endS: 6 },
    ]);
  });

  it.each([
    ['a run inside AF', '+1\x156\x14(AFIB\x14\0+3\x151\x14(VT\x14\0', ['af 1-3', 'af 4-7']],
    ['AF named again inside itself', '+1\x156\x14(AFIB\x14\0+2\x151\x14(AFIB\x14\0', ['af 1-7']],
    ['flutter after AF has ended', '+1\x152\x14(AFIB\x14\0+5\x14[\x14\0+6\x14]\x14\0', ['af 1-3', 'vf 5-6']],
    ['AF cut short by the next rhythm', '+1\x156\x14(AFIB\x14\0+4\x14(N\x14\0', ['af 1-4']],
  ])('follows the durations of %s', (_, entries, expected) => {
    const texts = ramp(9).map(stamp);
    texts[0] += entries;
    const { givenEpisodes } = open({ 'r.edf': edfFile({ signals: [ecg(9)], texts }) }, { rhythms: 'edf' });
    expect(givenEpisodes!.map(({ type, startS, endS }) => `${type} ${startS}-${endS}`)).toEqual(expected);
  });

  it('makes diary entries of button presses and of entries that run on', () => {
    const marker = { label: 'Marker', perRecord: 1, counts: [0, 1, 1], unit: '' };
    const { info } = openEdf({
      signals: [ecg(3), marker],
      texts: [stamp(0), stamp(1), '+2\x14\x14+2.5\x14A\x14\0'],
    });
    expect(info.diary).toEqual([
      { timeS: 1, text: 'Event marker' },
      { timeS: 2.5, text: 'A' },
    ]);
  });
});

describe('ISHNE', () => {
  const leads = [ramp(400), ramp(400, -500)];

  it('reads leads, patient and start, whatever the extension', () => {
    const file = open({ 'r.dat': ishneFile(leads, 200) });
    expect(microvolts(file)).toEqual(leads);
    expect(file.info).toMatchObject({
      leads: [{ name: 'II' }, { name: 'III' }],
      start: { date: '2024-03-01', secondsOfDay: 30600 },
      patient: { name: 'Test Patient', sex: 'female', birthDate: '1958-03-27' },
      warnings: [],
    });
  });

  it('reads on despite a wrong count, checksum and date', () => {
    expect(checksumOf(Buffer.from('123456789'))).toBe(0x29b1);
    const { info } = open({
      'r.ecg': ishneFile(leads, 200, (header) => [8, 14, 138].forEach((at) => header.writeInt16LE(-9, at))),
    });
    expect([info.durationS, info.start, info.warnings.length]).toEqual([2, null, 3]);
  });

  it('takes a run of the lowest count for a lead that is off', () => {
    const file = open({ 'r.ecg': ishneFile([[1, -32768, 2, -32768, -32768, 3]], 200) });
    expect([microvolts(file), microvolts(file, 3, 1)]).toEqual([[[1, -32768, 2, NaN, NaN, 3]], [[NaN]]]);
  });

  it('opens from its annotation file, with or without the signal', () => {
    const annotations = {
      'r.ann': ishneAnnotations(200, [
        ['N', 100],
        ['X', 50],
        ['V', 50],
      ]),
    };
    const both = { ...annotations, 'r.ecg': ishneFile(leads, 200) };
    expect([open(both).givenBeats, open(both).info.leads.length]).toEqual([null, 2]);
    for (const { givenBeats } of [open(annotations), open(both, { beats: 'ann' })])
      expect([...givenBeats!.beats.timeS, ...givenBeats!.beats.label]).toEqual([0.5, 1, 0, 2]);
  });
});
