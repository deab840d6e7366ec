// Writes docs/sample-report.pdf and docs/findings.schema.json.
import { writeFileSync } from 'node:fs';
import { createGenerator } from 'ts-json-schema-generator';
import { renderReport } from '@main/report';
import { SAMPLE_SCRIPT } from '@shared/simulator';
import { contentOf } from '../support/report-content';
import { analysedCase } from '../support/reviews';

function writeSchema() {
  const type = 'FindingsDocument';
  const config = { path: 'shared/report/findings-document.ts', tsconfig: 'main/tsconfig.json', type };
  const generator = createGenerator({
    ...config,
    additionalProperties: true,
    skipTypeCheck: true,
    topRef: false,
    expose: 'export',
  });
  const withoutPlots = (key: string, value: unknown) =>
    key === 'plot'
      ? undefined
      : key === 'required'
        ? (value as string[]).filter((name) => name !== 'plot')
        : value;
  const schema = JSON.parse(JSON.stringify(generator.createSchema(type), withoutPlots));
  const isUsed = (name: string) =>
    JSON.stringify(schema).includes(`"#/definitions/${encodeURIComponent(name)}"`);
  for (let unused; (unused = Object.keys(schema.definitions).find((name) => !isUsed(name)));)
    delete schema.definitions[unused];
  writeFileSync('docs/findings.schema.json', `${JSON.stringify(schema, null, 1)}\n`);
}

async function writeSampleReport() {
  const { pdf } = await renderReport(contentOf(analysedCase(SAMPLE_SCRIPT)));
  writeFileSync('docs/sample-report.pdf', pdf);
}

writeSchema();
void writeSampleReport();
