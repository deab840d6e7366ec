import { UserError } from '@shared/model/errors';
import type { ReadOptions } from '@shared/model/read-options';
import { LIMITS } from './limits';
import { QuestionError } from './question';
import type { Channel } from './source';
import { millivoltsPer } from './units';

const ECG_WORD = /e[ck]g|экг/i;
const LEAD_NAME =
  /^(lead|ableitung)?[ _-]*((ml|d)?(i{1,3})|d[123]|a?v[rlf]|m?v\d?r?|mcl\d?|ml[123]?|c[mcs]\d|v[xyz]|[xyz]|es|as|ai)\+?$/i;
/** Figures that a recorder derives from its ECG, and names after it. */
const DERIVED = /(^|[^a-z])(hr|hrv|rr|rate|resp\w*|edr|quality|status|marker)([^a-z]|$)/i;
const OTHER_SIGNAL =
  /e[emo]g|resp|pleth|ppg|pulse|a[br][pt]\b|[pc][av]p\b|bp\b|o2|acc|gyr|temp|flow|thor|abd|chest|snor|chin|leg|mark|event|status|trig|eda|gsr|batt|^(fp|af|f[ct]?|[ct]p?|po?|o)(\d{1,2}|z)\b|^[am][12]\b|^[lr]oc\b/i;

const isVoltage = ({ unit }: Channel): boolean => millivoltsPer(unit) !== null;

/** The channels named as ECG; failing that, the voltages that are not named as something else. */
export function likelyEcgChannels(channels: Channel[]): number[] {
  const pick = (keep: (channel: Channel) => boolean): number[] =>
    channels.flatMap((channel, index) =>
      !channel.isDead && channel.sampleRateHz >= LIMITS.lowestRateHz && keep(channel) ? index : [],
    );
  const tiers = [
    pick(
      (channel) =>
        isVoltage(channel) &&
        (LEAD_NAME.test(channel.name) || (ECG_WORD.test(channel.name) && !DERIVED.test(channel.name))),
    ),
    pick(({ name }) => ECG_WORD.test(name) && !DERIVED.test(name)),
    pick(({ name, unit }) => unit === '' && LEAD_NAME.test(name)),
    pick((channel) => isVoltage(channel) && !OTHER_SIGNAL.test(channel.name) && !DERIVED.test(channel.name)),
  ];
  return tiers.find((tier) => tier.length > 0) ?? [];
}

export const describeChannel = ({ name, unit, sampleRateHz }: Channel): string =>
  `${name} (${unit ? `${unit}, ` : ''}${Number(sampleRateHz.toFixed(3))} Hz)`;

function checkChoice(channels: Channel[], chosen: number[]): void {
  if (chosen.length > LIMITS.leads) throw new UserError(`At most ${LIMITS.leads} channels can be ECG leads.`);
  for (const index of chosen) {
    const channel = channels[index];
    if (!channel) throw new UserError(`The file has no such channel: it has ${channels.length}.`);
    if (!(channel.sampleRateHz >= LIMITS.lowestRateHz && channel.sampleRateHz <= LIMITS.highestRateHz))
      throw new UserError(
        `${describeChannel(channel)} cannot be analysed: an ECG must be sampled at ${LIMITS.lowestRateHz} to ${LIMITS.highestRateHz} Hz.`,
      );
  }
}

/** The indices of the channels to analyse. */
export function chooseLeads(channels: Channel[], options: ReadOptions, warnings: string[]): number[] {
  let chosen = [...new Set(options.channels)];
  if (chosen.length === 0) {
    const likely = likelyEcgChannels(channels);
    chosen = likely.slice(0, LIMITS.leads);
    if (likely.length > chosen.length)
      warnings.push(`${likely.length} channels look like ECG; the first ${LIMITS.leads} are analysed.`);
  }
  if (chosen.length === 0) {
    const choices = channels.map(describeChannel);
    const listed = choices.slice(0, 20).join(', ') + (choices.length > 20 ? ', …' : '');
    throw new QuestionError({
      message: `No channel is recognisable as an ECG among ${listed}.`,
      needs: ['channels'],
      choices,
    });
  }
  checkChoice(channels, chosen);
  return chosen;
}

/** What turns a lead's values into millivolts. The user's unit overrides the file's; null if neither is a voltage. */
export function millivoltFactor(channel: Channel, options: ReadOptions): number | null {
  const factor = millivoltsPer(options.unit ?? '') ?? millivoltsPer(channel.unit);
  return factor === null ? null : factor * (options.gain ?? 1);
}
