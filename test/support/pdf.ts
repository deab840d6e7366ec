import { execFileSync, spawnSync } from 'node:child_process';

/** Continuous integration skips nothing, so there a missing poppler fails. */
export const hasPoppler = Boolean(process.env.CI) || !spawnSync('pdftotext', ['-v']).error;

const run = (tool: string, args: string[], pdf: Uint8Array) =>
  execFileSync(tool, args, { input: pdf, maxBuffer: 2 ** 28 });

/** The text of each page, with every run of white space as one space. */
export function pagesOf(pdf: Uint8Array): string[] {
  const pages = run('pdftotext', ['-layout', '-', '-'], pdf).toString().split('\f');
  return pages.slice(0, -1).map((page) => page.replace(/\s+/g, ' '));
}

/** The rows of a table that a poppler tool prints under two lines of heading. */
export const listedBy = (tool: 'pdffonts' | 'pdfimages', pdf: Uint8Array): string[] =>
  run(tool, tool === 'pdfimages' ? ['-list', '-'] : ['-'], pdf)
    .toString()
    .trim()
    .split('\n')
    .slice(2);

export const infoOf = (pdf: Uint8Array): string => run('pdfinfo', ['-'], pdf).toString();

/** A page at ten pixels a millimetre, as rows of grey values. */
export function pictureOf(pdf: Uint8Array, page: number): Uint8Array[] {
  const bytes = run('pdftoppm', ['-gray', '-r', '254', '-f', `${page}`, '-l', `${page}`, '-'], pdf);
  const [header, width, height] = /^P5\s(\d+) (\d+)\s255\s/.exec(bytes.toString('latin1', 0, 30))!;
  return Array.from({ length: +height }, (_, row) =>
    bytes.subarray(header.length + row * +width, header.length + (row + 1) * +width),
  );
}
