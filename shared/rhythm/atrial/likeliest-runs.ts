/** Indices from `from` up to, and not including, `to`. */
export interface Run {
  from: number;
  to: number;
}

/**
 * The runs in which a state most likely holds, given its log-odds at each index and the cost of every change of
 * state: Viterbi's algorithm for two states, which needs only the lead of one over the other.
 */
export function likeliestRuns(logOdds: Float32Array, changeCost: number, within: Run): Run[] {
  const lead = logOdds.slice(within.from, within.to);
  let carried = 0;
  for (let i = 0; i < lead.length; i++) {
    lead[i] += carried;
    carried = Math.max(-changeCost, Math.min(changeCost, lead[i]));
  }
  const runs: Run[] = [];
  let holds = carried > 0;
  let to = lead.length;
  for (let i = lead.length - 1; i >= 0; i--) {
    if (holds && lead[i] < -changeCost) {
      runs.push({ from: i + 1, to });
      holds = false;
    } else if (!holds && lead[i] > changeCost) {
      to = i + 1;
      holds = true;
    }
  }
  if (holds) runs.push({ from: 0, to });
  return runs.reverse().map((run) => ({ from: within.from + run.from, to: within.from + run.to }));
}
