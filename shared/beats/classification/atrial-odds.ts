import { sigmoid, type Network } from '../../numeric/network';
import { atrialFeatures, beatsOfDoubtfulTiming } from './atrial-features';
import { hindsightQuestion, type Question } from './hindsight-features';
import type { Scene } from './scene';
import type { ShapeOdds } from './shape-odds';

export function atrialQuestion(scene: Scene, odds: ShapeOdds): Question {
  const beats = beatsOfDoubtfulTiming(scene, odds);
  return { beats, features: atrialFeatures(scene, odds, beats) };
}

/** Writes the network's probability for each beat of the question into `chances`. */
export function answer({ beats, features }: Question, network: Network, chances: Float32Array): Float32Array {
  const logits = network.run(features, beats.length);
  for (let row = 0; row < beats.length; row++) chances[beats[row]] = sigmoid(logits[row]);
  return chances;
}

/** For each beat, the chance that it is supraventricular, given that it is conducted and the atria do not fibrillate. */
export function judgeAtrialOrigins(
  scene: Scene,
  odds: ShapeOdds,
  first: Network,
  second: Network,
): Float32Array {
  const question = atrialQuestion(scene, odds);
  const ectopic = answer(question, first, new Float32Array(scene.count));
  return answer(hindsightQuestion(scene, odds, question, ectopic), second, ectopic);
}
