import { readFileSync } from 'node:fs';
import { create, type Font } from 'fontkit';
import { builtFile } from '../resources';

export const FONT_FAMILY = 'Inter';
const REGULAR = builtFile('fonts/Inter_400Regular.ttf');
const BOLD = builtFile('fonts/Inter_600SemiBold.ttf');
export const FONT_FILES = { normal: REGULAR, italics: REGULAR, bold: BOLD, bolditalics: BOLD };

let regular: Font | undefined;
const font = (): Font => (regular ??= create(readFileSync(REGULAR)) as Font);

/** Makes users' text printable, and remembers what the font could not draw. */
export class Lettering {
  private readonly lacking = new Set<string>();

  /** A character that the font lacks is printed as its code, so that nothing is lost and no box appears. */
  printable(text: string): string {
    return text
      .normalize('NFC')
      .replace(/\r\n?/g, '\n')
      .replace(/[^\n -~]/gu, (character) => {
        if (/[\p{Cc}\p{Z}]/u.test(character)) return character === '\u00a0' ? character : ' ';
        if (/[\p{Cf}\p{Variation_Selector}]/u.test(character)) return '';
        const code = character.codePointAt(0) ?? 0;
        if (font().hasGlyphForCodePoint(code)) return character;
        this.lacking.add(character);
        return `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
      });
  }

  get warnings(): string[] {
    if (this.lacking.size === 0) return [];
    const examples = [...this.lacking].slice(0, 8).join(' ');
    return [
      `The report's font lacks some characters (${examples}). They are printed as codes; write them in Latin, Greek or Cyrillic letters.`,
    ];
  }
}

/** Without kerning, so a little too wide: text that fits by this measure fits on the page. */
function widthPt(text: string, sizePt: number): number {
  let units = 0;
  for (const character of text) units += font().glyphForCodePoint(character.codePointAt(0) ?? 0).advanceWidth;
  return (units * sizePt) / font().unitsPerEm;
}

/** As much of a text as fits in `mostLines`, cut between words, and the lines that it takes. */
export function fitText(
  text: string,
  box: { widthPt: number; sizePt: number; mostLines: number },
): { text: string; lineCount: number; isCut: boolean } {
  let lineCount = 1;
  let usedPt = 0;
  for (const { 0: word, index } of text.matchAll(/\n|[^\s]{1,24} *| +/g)) {
    const isBreak = word === '\n';
    const isLast = lineCount === box.mostLines;
    const roomPt = box.widthPt - (isLast ? widthPt(' …', box.sizePt) : 0);
    if (isBreak || usedPt + widthPt(word.trimEnd(), box.sizePt) > roomPt) {
      if (isLast) return { text: `${text.slice(0, index).trimEnd()} …`, lineCount, isCut: true };
      lineCount++;
      usedPt = 0;
    }
    if (!isBreak) usedPt += widthPt(word, box.sizePt);
  }
  return { text, lineCount, isCut: false };
}
