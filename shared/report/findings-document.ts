import { withoutPlots } from '../methods/method';
import { wallClock } from '../model/clock';
import { conclusionOf } from './conclusion';
import type { ReportContent } from './content';

/** Everything that the report states, as docs/findings.schema.json describes it. */
export function findingsJson(content: ReportContent): string {
  const { review, findings, surveys, details, signature, sourceSha256, version } = content;
  const { name, format, start, durationS, leads, sampleRateHz, recorder, synthetic, warnings } = review.recording;
  const document = {
    version,
    engineVersion: review.engineVersion,
    recording: {
      name,
      format,
      start: wallClock(start),
      durationS,
      leads: leads.map((lead) => lead.name),
      sampleRateHz,
      recorder,
      synthetic,
      warnings,
      sourceSha256,
    },
    ...details,
    ...findings,
    unusable: review.unusable,
    beatSource: review.beatSource,
    rhythmSource: review.rhythmSource,
    conclusion: conclusionOf(content).text,
    methods: surveys,
    settings: review.settings,
    editCount: review.editCount,
    signature,
  };
  return `${JSON.stringify(document, withoutPlots, 1)}\n`;
}
