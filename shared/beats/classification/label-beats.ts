import { BeatLabel, beatRange, beatsAt, pickBeats, type BeatTable } from '../../model/beats';
import { union, type Span } from '../../model/span';
import { assignTemplates, DROPPED } from '../templates';
import { beatCountOf, type ChunkShapes } from './chunk-shapes';
import { reconsiderVentricular } from './second-opinion';
import { Kind, KIND_COUNT } from './shape-odds';

/** Pacing is found by a rule, which gives no probability. */
const PACED_CONFIDENCE_PERCENT = 95;
/** In doubt between V and F a beat is V, which is the graver. */
const FUSION_ABOVE = 0.7;
const DROPPED_ABOVE = 0.8;
const UNKNOWN_ABOVE = 0.55;
/** A false mark is dropped only if its neighbours are this close: dropping must never make a pause. */
const LONGEST_CLOSED_GAP_S = 1.5;

/** A run of V in signal this poor is believed only if its beats are, on average, this sure. */
const POOR_QUALITY_PERCENT = 50;
const SURE_RUN_PERCENT = 90;
const SHORTEST_RUN = 3;

/** Two chunks see an episode at their border a little differently. */
const FLUTTER_BRIDGE_S = 2;

function labelChunk(chunk: ChunkShapes, ventricular: Float32Array, beats: BeatTable, first: number): void {
  const { odds, timeS } = chunk;
  const { label, confidencePercent } = beats;
  for (let own = 0, beat = first; own < timeS.length; own++, beat++) {
    const artefact = odds[own * KIND_COUNT + Kind.artefact];
    let chance = (1 - ventricular[own]) * (1 - artefact);
    if (chunk.isPaced[chunk.cluster[own]]) {
      label[beat] = BeatLabel.paced;
      chance = PACED_CONFIDENCE_PERCENT / 100;
    } else if (artefact > UNKNOWN_ABOVE) {
      const previous = label[beat - 1] === DROPPED ? -Infinity : beats.timeS[beat - 1];
      const isSpare = beats.timeS[beat + 1] - previous < LONGEST_CLOSED_GAP_S;
      label[beat] = artefact > DROPPED_ABOVE && isSpare ? DROPPED : BeatLabel.unknown;
      chance = artefact / 2;
    } else if (ventricular[own] > 0.5) {
      const fusionOdds = odds[own * KIND_COUNT + Kind.fusion];
      const fusion = fusionOdds / (fusionOdds + odds[own * KIND_COUNT + Kind.ventricular] + 1e-9);
      label[beat] = fusion > FUSION_ABOVE ? BeatLabel.fusion : BeatLabel.ventricular;
      chance = ventricular[own] * (fusion > FUSION_ABOVE ? fusion : 1 - fusion) * (1 - artefact);
    }
    confidencePercent[beat] = Math.round(100 * chance);
  }
}

/** Noise must never become a run of V. */
function doubtRunsInNoise({ label, confidencePercent }: BeatTable, qualityPercent: Uint8Array): void {
  for (let first = 0; first < label.length; first++) {
    if (label[first] !== BeatLabel.ventricular) continue;
    const run: number[] = [];
    for (; label[first] === BeatLabel.ventricular || label[first] === DROPPED; first++) {
      if (label[first] !== DROPPED) run.push(first);
    }
    if (run.length < SHORTEST_RUN) continue;
    const meanOf = (column: Uint8Array): number =>
      run.reduce((sum, beat) => sum + column[beat], 0) / run.length;
    if (meanOf(qualityPercent) >= POOR_QUALITY_PERCENT || meanOf(confidencePercent) >= SURE_RUN_PERCENT)
      continue;
    for (const beat of run) {
      label[beat] = BeatLabel.unknown;
      confidencePercent[beat] = 100 - confidencePercent[beat];
    }
  }
}

function withoutDropped(beats: BeatTable): BeatTable {
  const kept = new Uint32Array(beats.label.length);
  let count = 0;
  for (let beat = 0; beat < kept.length; beat++) if (beats.label[beat] !== DROPPED) kept[count++] = beat;
  return pickBeats(beats, kept.subarray(0, count));
}

/**
 * Labels the beats of all chunks by shape, leaving conducted ones normal until the atrial rhythm is known. Beats in
 * `unusable` signal or in ventricular flutter, and false ones, are dropped.
 */
export function labelBeats(
  chunks: ChunkShapes[],
  unusable: readonly Span[],
): { beats: BeatTable; ventricularFlutter: Span[] } {
  const beats = beatsAt(new Float64Array(beatCountOf(chunks)));
  const qualityPercent = new Uint8Array(beats.timeS.length);
  let count = 0;
  const firsts = chunks.map((chunk) => {
    beats.timeS.set(chunk.timeS, count);
    qualityPercent.set(chunk.qualityPercent, count);
    count += chunk.timeS.length;
    return count - chunk.timeS.length;
  });
  reconsiderVentricular(chunks).forEach((chances, index) =>
    labelChunk(chunks[index], chances, beats, firsts[index]),
  );
  doubtRunsInNoise(beats, qualityPercent);
  const ventricularFlutter = union(
    chunks.flatMap((chunk) => chunk.ventricularFlutter),
    FLUTTER_BRIDGE_S,
  );
  for (const span of [...unusable, ...ventricularFlutter]) {
    const { from, to } = beatRange(beats.timeS, span);
    beats.label.fill(DROPPED, from, to);
  }
  beats.template = assignTemplates(chunks, beats.label);
  return { beats: withoutDropped(beats), ventricularFlutter };
}
