import { WORKING_RATE_HZ } from '../../beats/working-chunk';

/** Samples searched either side of a beat's mark: 156 ms holds the widest complex, wherever it is marked. */
export const QRS_REACH = Math.round(0.156 * WORKING_RATE_HZ);
/** The complex ends where its slope has fallen to this share of its rise above the background. */
const EDGE_SHARE = 0.1;
const BACKGROUND_MARGIN = 1.3;
const LEAST_REACH = Math.round(0.04 * WORKING_RATE_HZ);
const BEATS_AVERAGED = 12;

/** How far the usual QRS complex reaches from its mark, in samples. */
interface QrsExtent {
  before: number;
  after: number;
  /** Its steepest slope, in mV a sample. */
  slopeMv: number;
}

const profile = new Float32Array(2 * QRS_REACH + 1);

/** Walks outwards until three samples in a row are level: fewer may be a notch, or the tip of a Q or S wave. */
function edge(direction: 1 | -1, levelMv: number): number {
  let reach = LEAST_REACH;
  for (; reach < QRS_REACH - 1; reach++) {
    const at = QRS_REACH + direction * reach;
    if (Math.max(profile[at], profile[at + direction], profile[at + 2 * direction]) < levelMv) break;
  }
  return reach;
}

/** From the mean slope of some of the beats at `marks`, which must lie `QRS_REACH + 1` inside the lead. */
export function qrsExtent(leadMv: Float32Array, marks: Int32Array): QrsExtent {
  const count = Math.min(marks.length, BEATS_AVERAGED);
  profile.fill(0);
  for (let k = 0; k < count; k++) {
    const first = marks[Math.floor((k * marks.length) / count)] - QRS_REACH;
    for (let i = 0; i < profile.length; i++) {
      profile[i] += Math.abs(leadMv[first + i + 1] - leadMv[first + i - 1]) / (2 * count);
    }
  }
  let [backgroundMv, slopeMv] = [Infinity, 0];
  for (let i = 0; i < profile.length; i++) {
    backgroundMv = Math.min(backgroundMv, profile[i]);
    slopeMv = Math.max(slopeMv, profile[i]);
  }
  const levelMv = BACKGROUND_MARGIN * backgroundMv + EDGE_SHARE * (slopeMv - backgroundMv);
  return { before: edge(-1, levelMv), after: edge(1, levelMv), slopeMv };
}
