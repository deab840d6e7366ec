// Writes docs/sample-report.pdf and docs/findings.schema.json.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { generateSchema, programFromConfig } from 'typescript-json-schema';
import { renderReport } from '@main/report';
import { SAMPLE_SCRIPT } from '@shared/simulator';
import { contentOf } from '../support/report-content';
import { analysedCase } from '../support/reviews';

function writeSchema() {
  const program = programFromConfig('main/tsconfig.json', [resolve('shared/report/findings-document.ts')]);
  const settings = { required: true, strictNullChecks: true, ignoreErrors: true };
  const withoutPlots = (key: string, value: unknown) =>
    key === 'plot'
      ? undefined
      : key === 'required'
        ? (value as string[]).filter((name) => name !== 'plot')
        : value;
  const schema = JSON.parse(
    JSON.stringify(generateSchema(program, 'FindingsDocument', settings), withoutPlots),
  );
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
