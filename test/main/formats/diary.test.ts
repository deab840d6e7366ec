import { describe, expect, it } from 'vitest';
import { readDiary } from '@main/formats/diary';

const day = { start: { date: '2024-03-01', secondsOfDay: 8 * 3600 }, durationS: 24 * 3600 };
const read = (content: string | Buffer, recording = day) => readDiary(Buffer.from(content), recording);

describe('a diary from CSV', () => {
  it.each<string | Buffer>([
    'Time,Symptom\n09:15:00,Müde\n06:05:00,"Dizzy, brief"',
    'Diary\r\n\r\nDatum;Zeit;Text\r\n02.03.2024;06.05;Dizzy, brief\r\n;;\r\n01.03.24;9:15;Müde\r\n',
    'Müde\t3/1/2024 9:15 AM\nDizzy, brief\t3/2/2024 6:05 AM',
    'Day 1 09:15 Müde\nDay 2 06:05 Dizzy, brief',
    '45352,09:15,Müde\n45353,06:05,Dizzy,brief',
    Buffer.from('09:15;Müde\r06:05;Dizzy, brief', 'latin1'),
    Buffer.from('\ufeff2024-03-01T09:15\tMüde\n2024-03-02T06:05\tDizzy, brief', 'utf16le'),
  ])('gives the same entries however it was saved (%#)', (content) => {
    expect(read(content)).toEqual([
      { timeS: 4500, text: 'Müde' },
      { timeS: 79_500, text: 'Dizzy, brief' },
    ]);
  });

  it('settles the day by the order of the rows only where that leaves no choice', () => {
    const twoDays = { ...day, durationS: 2 * day.durationS };
    expect(read('20:00,a\n10:00,b', twoDays).map(({ timeS }) => timeS / 3600)).toEqual([12, 26]);
    expect(() => read('10:00,a\n20:00,b', twoDays)).toThrow(/Row 1 .*more than once/);
  });

  it.each<[string | Buffer, RegExp]>([
    ['09:15,a\nlater,b', /Row 2 .*no time/],
    ['2024-03-05 09:15,a', /Row 1 .*outside the recording/],
    [Buffer.from('09:15;\xc1\xee\xeb\xfc', 'latin1'), /code page/],
    ['Time,Text', /no entries/],
  ])('names what it cannot read (%#)', (content, message) => {
    expect(() => read(content)).toThrow(message);
  });
});
