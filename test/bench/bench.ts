// Usage: npm run bench. The window's figures need Electron and a display.
import { rmSync } from 'node:fs';
import { lackForElectron } from '../e2e/support/runtimes';
import { hasRealData } from '../support/real-data';
import { temporaryFolder } from '../support/temporary-library';
import { benchAnalysis, signalFileOf, writeDays } from './analysis';
import { benchLibraryList } from './library-list';
import { benchWindow } from './window';

const print = (name: string, value: number) =>
  console.log(`${name.padEnd(64)}${value.toFixed(value < 10 ? 2 : 0).padStart(8)}`);

async function bench(folder: string) {
  console.log(
    hasRealData ? 'MIT-BIH records end to end\n' : 'A simulated day, since HOLTER_DATA is not set\n',
  );
  const day = writeDays(folder, 1);
  const { figures, totalS } = benchAnalysis(day, folder);
  for (const [name, value] of figures) print(name, value);
  for (const [query, ms] of Object.entries(await benchLibraryList())) print(`5,000 cases: ${query}, ms`, ms);
  const lack = lackForElectron();
  if (lack) return console.log(`The window was not measured. ${lack}`);
  for (const [name, ms] of Object.entries(await benchWindow([day, signalFileOf(day)]))) {
    print(`Window: ${name}, ms`, ms);
    if (/drop/i.test(name)) print(`Window: ${name}, ratio to the command`, ms / 1000 / totalS);
  }
}

const folder = temporaryFolder();
void bench(folder).finally(() => rmSync(folder, { recursive: true }));
