import type { Sheet } from './paper';

export type Box = Pick<Sheet, 'left' | 'right' | 'top' | 'bottom'>;

/** Stretches an image over a box, and lets what lies beneath show through it. */
export function drawPixels(
  context: CanvasRenderingContext2D,
  image: ImageData,
  box: Box,
  { smooth = false } = {},
): void {
  const layer = new OffscreenCanvas(image.width, image.height);
  layer.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
  context.imageSmoothingEnabled = smooth;
  context.drawImage(layer, box.left, box.top, box.right - box.left, box.bottom - box.top);
}

/** Counts, row by row, as one colour whose opacity grows with their logarithm, from `faintest` for a single one. */
export function densityImage(counts: Uint32Array, width: number, rgb: number[], faintest: number): ImageData {
  const image = new ImageData(width, counts.length / width);
  const { data } = image;
  let most = 1;
  for (let cell = 0; cell < counts.length; cell++) if (counts[cell] > most) most = counts[cell];
  const decades = Math.log10(most);
  for (let cell = 0; cell < counts.length; cell++) {
    if (counts[cell] === 0) continue;
    for (let channel = 0; channel < 3; channel++) data[4 * cell + channel] = rgb[channel];
    const strength = most === 1 ? 1 : (Math.log10(counts[cell]) / decades) ** 2;
    data[4 * cell + 3] = 255 * (faintest + (1 - faintest) * strength);
  }
  return image;
}
