/** What is measured before each beat. */
export const PWave = {
  /** Mean correlation with the beats on the side that it is most like: near 0 in AF, near 1 in sinus rhythm. */
  match: 0,
  /** Correlation with the mean of both sides, which stays high for sinus beats among ectopic ones. */
  fit: 1,
  /** The size of what is there, as a share of itself and the QRS. Large sizes are noise, or a T wave. */
  size: 2,
  /** The share of it that is too fast to be atrial. */
  roughness: 3,
} as const;
export const P_WAVE_MEASURES = 4;
