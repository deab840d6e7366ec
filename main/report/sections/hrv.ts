import type { Content } from 'pdfmake/interfaces';
import { counted } from '@shared/model/wording';
import { figure, figureRow, note, section, type Sheet } from '../parts';

export function hrvSection({ findings: { hrv, summary } }: Sheet): Content[] {
  if (!summary.analysable) return [];
  const title = 'Heart rate variability';
  if (hrv.sdnnMs === null) return section(title, [{ text: hrv.reason ?? '' }]);
  const ms = (value: number | null): string => figure(value, 0, 'ms');
  const power = (value: number | null): string => figure(value, 0, 'ms²');
  const basis = `From ${counted(hrv.nnCount, 'interval')} between normal beats, outside AF and other episodes.`;
  const stack = [
    figureRow([
      ['Mean NN', ms(hrv.meanNnMs)],
      ['SDNN', ms(hrv.sdnnMs)],
      ['SDANN', ms(hrv.sdannMs)],
      ['RMSSD', ms(hrv.rmssdMs)],
      ['pNN50', figure(hrv.pnn50Percent, 1, '%')],
      ['Triangular index', figure(hrv.triangularIndex, 1)],
      ['SD1 / SD2', `${figure(hrv.sd1Ms)} / ${ms(hrv.sd2Ms)}`],
    ]),
    figureRow([
      ['VLF', power(hrv.vlfPowerMs2)],
      ['LF', power(hrv.lfPowerMs2)],
      ['HF', power(hrv.hfPowerMs2)],
      ['LF / HF', figure(hrv.lfHfRatio, 2)],
      ['DFA α1', figure(hrv.dfaAlpha1, 2)],
      ['DFA α2', figure(hrv.dfaAlpha2, 2)],
      ['', ''],
    ]),
    note(`${basis} Bands are means over five-minute segments. ${hrv.reason ?? ''}`),
  ];
  return section(title, [{ stack }]);
}
