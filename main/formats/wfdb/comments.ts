import type { Patient } from '@shared/model/recording';
import { calendarDate } from '@shared/text/calendar';
import type { Source } from '../source';

const SYNTHETIC = 'Synthetic recording, made by a simulator';

/** The header comments in which an export keeps what WFDB has no field for. */
export function commentsOf(about: Pick<Source, 'patient' | 'recorder' | 'synthetic'>): string[] {
  const { name, id, birthDate, sex } = about.patient ?? {};
  const fields = { Name: name, ID: id, Born: birthDate, Sex: sex, Recorder: about.recorder };
  const lines = Object.entries(fields).flatMap(([label, value]) => (value ? `${label}: ${value}` : []));
  return about.synthetic ? [SYNTHETIC, ...lines] : lines;
}

function sexOf(comments: string[]): Patient['sex'] {
  // MIT-BIH writes "69 M 1085"; other databases "Sex: F" or "<sex>: M".
  const pattern = /(?:^\d{1,3} |\bsex>?:\s*)(m|f)(?:ale|emale)?\b/i;
  const letter = comments.map((comment) => pattern.exec(comment)?.[1]).find(Boolean);
  return letter ? (letter.toLowerCase() === 'f' ? 'female' : 'male') : '';
}

export function readComments(comments: string[]): Pick<Source, 'patient' | 'recorder' | 'synthetic'> {
  const field = (label: string): string =>
    comments.find((comment) => comment.startsWith(`${label}: `))?.slice(label.length + 2) ?? '';
  const [year, month, day] = field('Born').split('-').map(Number);
  return {
    patient: {
      name: field('Name'),
      id: field('ID'),
      birthDate: calendarDate(year, month, day) ?? '',
      sex: sexOf(comments),
    },
    recorder: field('Recorder'),
    synthetic: comments.includes(SYNTHETIC),
  };
}
