import { WORKING_RATE_HZ, type WorkingChunk } from '../../beats/working-chunk';
import { beatRange } from '../../model/beats';
import { lengthS, type Span } from '../../model/span';
import { FLUTTER_BLOCK_S, type FlutterWaves, measureFlutterWaves } from './flutter-waves';
import { measurePWaves, P_WAVE_MEASURES, P_WINDOW_REACH, PWave } from './p-waves';
import { QRS_REACH, type QrsExtent, qrsExtent } from './qrs-extent';

/** A lead rated below this is not consulted. */
const LEAST_QUALITY = 0.1;
/** The width of the QRS is measured anew after this many beats. */
const BEATS_AN_EXTENT = 96;
/** Flutter is first sought in every third block: an episode of 30 s cannot slip between them. */
const SCREENING_STRIDE = 3;
const NOTABLE_PERIODICITY = 0.4;
/** Measures from -1 to 1 are kept as bytes. */
export const MEASURE_SCALE = 127;
/** In place of the measures of a beat that no lead shows. */
export const UNSEEN = -128;

export interface FlutterBlock extends Span, FlutterWaves {}

/** What the signal of one chunk shows of the atria. */
export interface ChunkAtrialActivity {
  core: Span;
  /** Of the core's beats, from its start. */
  offsetsS: Float32Array;
  /** A row of `PWave` measures for each, from the leads that show it best. */
  pWaves: Int8Array;
  /** Only the blocks with notably periodic waves, in order. */
  flutterBlocks: FlutterBlock[];
}

interface Lead {
  samplesMv: Float32Array;
  quality: Float32Array;
  /** For each beat. */
  extents: QrsExtent[];
}

function extentsOf(leadMv: Float32Array, marks: Int32Array): QrsExtent[] {
  const extents = new Array<QrsExtent>(marks.length);
  for (let from = 0; from < marks.length; from += BEATS_AN_EXTENT) {
    const group = marks.subarray(
      Math.max(0, Math.min(from, marks.length - BEATS_AN_EXTENT)),
      from + BEATS_AN_EXTENT,
    );
    extents.fill(qrsExtent(leadMv, group), from, from + BEATS_AN_EXTENT);
  }
  return extents;
}

/** A P wave in any lead counts, and so does the quietest lead: noise must be in all of them to hide it. */
function keepBest(best: Int8Array, at: number, measures: Float32Array, row: number): void {
  const isFirst = best[at] === UNSEEN;
  for (let measure = 0; measure < P_WAVE_MEASURES; measure++) {
    const value = (measures[row + measure] * MEASURE_SCALE) | 0;
    const isHigher = value > best[at + measure];
    const wantsHigher = measure === PWave.match || measure === PWave.fit;
    if (isFirst || isHigher === wantsHigher) best[at + measure] = value;
  }
}

function bestPWaves(leads: Lead[], marks: Int32Array, from: number, to: number): Int8Array {
  const best = new Int8Array((to - from) * P_WAVE_MEASURES).fill(UNSEEN);
  for (const { samplesMv, quality, extents } of leads) {
    const measures = measurePWaves(samplesMv, marks, extents);
    for (let beat = from; beat < to; beat++) {
      if (quality[(marks[beat] / WORKING_RATE_HZ) | 0] < LEAST_QUALITY) continue;
      keepBest(best, (beat - from) * P_WAVE_MEASURES, measures, beat * P_WAVE_MEASURES);
    }
  }
  return best;
}

function flutterBlockAt(
  block: Span,
  chunk: WorkingChunk,
  leads: Lead[],
  marks: Int32Array,
): FlutterBlock | null {
  const first = Math.round((block.startS - chunk.startS) * WORKING_RATE_HZ);
  const { from, to } = beatRange(marks, {
    startS: first - QRS_REACH,
    endS: first + FLUTTER_BLOCK_S * WORKING_RATE_HZ + QRS_REACH,
  });
  if (to - from < 3) return null;
  let best: FlutterWaves | null = null;
  for (const { samplesMv, extents } of leads) {
    const waves = measureFlutterWaves(samplesMv, first, marks.subarray(from, to), extents[from]);
    if (waves && waves.periodicity > (best?.periodicity ?? NOTABLE_PERIODICITY)) best = waves;
  }
  return best && { ...block, ...best };
}

/** Screens some blocks, and follows periodic waves both ways from wherever it finds them. */
function findFlutterBlocks(chunk: WorkingChunk, leads: Lead[], marks: Int32Array): FlutterBlock[] {
  const count = Math.round(lengthS(chunk.core) / FLUTTER_BLOCK_S);
  const blocks = new Array<FlutterBlock | null | undefined>(count);
  const visit = (index: number): void => {
    if (index < 0 || index >= count || blocks[index] !== undefined) return;
    const startS = chunk.core.startS + index * FLUTTER_BLOCK_S;
    const endS = index === count - 1 ? chunk.core.endS : startS + FLUTTER_BLOCK_S;
    blocks[index] = flutterBlockAt({ startS, endS }, chunk, leads, marks);
    if (!blocks[index]) return;
    visit(index - 1);
    visit(index + 1);
  };
  for (let index = 0; index < count; index += SCREENING_STRIDE) visit(index);
  return blocks.filter((block): block is FlutterBlock => Boolean(block));
}

/** Measures P waves and F waves about the beats at `timesS`, which include the chunk's margins. */
export function measureAtrialActivity(chunk: WorkingChunk, timesS: Float64Array): ChunkAtrialActivity {
  const { core, startS, leadsMv, leadQuality } = chunk;
  const inside = beatRange(timesS, {
    startS: startS + P_WINDOW_REACH / WORKING_RATE_HZ,
    endS: startS + ((leadsMv[0]?.length ?? 0) - QRS_REACH - 2) / WORKING_RATE_HZ,
  });
  const seenS = timesS.subarray(inside.from, inside.to);
  const marks = new Int32Array(seenS.length);
  for (let beat = 0; beat < marks.length; beat++)
    marks[beat] = Math.round((seenS[beat] - startS) * WORKING_RATE_HZ);
  const leads = leadsMv.map((samplesMv, lead) => ({
    samplesMv,
    quality: leadQuality[lead],
    extents: extentsOf(samplesMv, marks),
  }));
  const { from, to } = beatRange(seenS, core);
  const offsetsS = new Float32Array(to - from);
  for (let beat = from; beat < to; beat++) offsetsS[beat - from] = seenS[beat] - core.startS;
  return {
    core,
    offsetsS,
    pWaves: bestPWaves(leads, marks, from, to),
    flutterBlocks: findFlutterBlocks(chunk, leads, marks),
  };
}
