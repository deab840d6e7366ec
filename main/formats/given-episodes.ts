import type { Episode, EpisodeType } from '@shared/model/episodes';
import { type Annotation, Code } from './annotation';

/** Runs of ectopic beats are not among these: they follow from the beat labels. */
const TYPE_BY_RHYTHM = new Map<string, EpisodeType>([
  ['(AFIB', 'af'],
  ['(AF', 'af'],
  ['(AFL', 'flutter'],
  ['(VFL', 'vf'],
  ['(VF', 'vf'],
  ['(VFIB', 'vf'],
]);

/** A rhythm lasts for its stated duration, or until the next is named. Ventricular flutter between `[` and `]` overrides it. */
export function givenEpisodesOf(annotations: Annotation[], durationS: number): Episode[] {
  const episodes: Episode[] = [];
  let named: EpisodeType | undefined;
  let isBracketed = false;
  let open: Episode | undefined;
  for (const { timeS, code, text = '', durationS: statedS = Infinity } of annotations) {
    if (code === Code.rhythm && text.startsWith('(')) named = TYPE_BY_RHYTHM.get(text.trim().toUpperCase());
    else if (code === Code.vfStart) isBracketed = true;
    else if (code === Code.vfEnd) [isBracketed, named] = [false, named === 'vf' ? undefined : named];
    else continue;
    const type = isBracketed ? 'vf' : named;
    const endS = Math.min(durationS, timeS + statedS);
    if (timeS >= durationS) break;
    if (open && open.type === type && open.endS >= timeS) {
      open.endS = endS;
      continue;
    }
    if (open) open.endS = Math.min(open.endS, timeS);
    open = type && { startS: timeS, endS, type, origin: 'file', confidencePercent: 100, comment: '' };
    if (open) episodes.push(open);
  }
  return episodes.filter(({ startS, endS }) => endS > startS);
}
