import type { Span } from '../../model/span';
import type { ClusteredChunk } from '../templates';
import type { ShapeOdds } from './shape-odds';

/** What a chunk reports on the beats of its core. Columns have an entry for each beat. */
export interface ChunkShapes extends ClusteredChunk {
  timeS: Float64Array;
  odds: ShapeOdds;
  /** The chance of being supraventricular, for a conducted beat outside AF. */
  ectopicChance: Float32Array;
  /** How much shorter its interval is than the sinus interval. */
  prematurityPercent: Int8Array;
  /** Of the best lead. */
  qualityPercent: Uint8Array;
  /** By cluster. */
  isPaced: boolean[];
  /** The cluster that the chunk took for the patient's normal shape. */
  normalCluster: number;
  isNormalBroadAndFast: boolean;
  ventricularFlutter: Span[];
}

export const beatCountOf = (chunks: ChunkShapes[]): number =>
  chunks.reduce((sum, { timeS }) => sum + timeS.length, 0);
