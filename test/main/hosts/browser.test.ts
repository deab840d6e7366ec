import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { type BrowserHost, serve } from '@main/hosts/browser/server';
import type { Job } from '@shared/api';
import { parse, stringify } from 'devalue';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { apiAt } from '../../support/holter-command';
import { writeRecording } from '../../support/recording-files';
import { listFiles, TemporaryLibrary } from '../../support/temporary-library';

const library = new TemporaryLibrary();
let host: BrowserHost;
let address: URL;
beforeAll(async () => {
  host = await serve(library.service, 0);
  address = new URL(host.address);
});
afterAll(async () => {
  await host.close();
  await library.remove();
});

/** To the test's own server, with the path and headers exactly as given. A body makes it a POST. */
async function send(path: string, headers: Record<string, string> = {}, body?: string | Buffer) {
  const method = body === undefined ? 'GET' : 'POST';
  const sent = request({ host: address.hostname, port: address.port, method, path, headers, agent: false });
  const [response] = (await once(sent.end(body), 'response')) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}
const own = (path = ''): string => address.pathname + path;
const post = async (path: string, body: string | Buffer) =>
  parse((await send(own(path), { Origin: address.origin }, body)).text);

test('it listens on loopback, and serves its page under a strict policy', async () => {
  expect(host.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
  const { status, headers } = await send(own());
  expect(status).toBe(200);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
});

test('a wrong token, Host or Origin is refused', async () => {
  const call = own('call/listJobs');
  const body = stringify(undefined);
  const answers = await Promise.all([
    send('/'),
    send('/events'),
    send(`/${'0'.repeat(48)}/`),
    send('/call/listJobs', { Origin: address.origin }, body),
    send(own(), { Host: `elsewhere.invalid:${address.port}` }),
    send(call, { Origin: 'http://elsewhere.invalid' }, body),
    send(call, { Origin: 'null' }, body),
    send(call, {}, body),
  ]);
  expect(answers.map(({ status }) => status)).toEqual(answers.map(() => 403));
  expect(await post('call/listJobs', body)).toEqual({ ok: true, value: [] });
});

test('no address leads out of the built files, and nonsense harms nothing', async () => {
  for (const path of [
    '../main/holter.js',
    'assets/../../main/holter.js',
    '..%2fmain%2fholter.js',
    'download/x',
  ])
    expect((await send(own(path))).status).toBe(404);
  expect((await send(own('call/listJobs'), { Origin: address.origin }, '{')).status).toBe(400);
  expect((await send(own('upload/%'), { Origin: address.origin }, '')).status).toBe(400);
});

test('an upload cannot leave its folder', async () => {
  const batch = randomUUID();
  for (const path of [
    `${batch}/../escaped`,
    `${batch}/..%2Fescaped`,
    `${batch}/..%5Cescaped`,
    '..%2F../escaped',
    batch,
  ])
    expect(await post(`upload/${path}`, 'x')).toMatchObject({ ok: false });
  expect(listFiles(library.root).filter((name) => name.includes('escaped'))).toEqual([]);
});

test('the files of a record are uploaded together, and typed arrays come back', async () => {
  const header = writeRecording(library.desk, 'day');
  const batch = randomUUID();
  for (const extension of ['hea', 'dat'])
    await post(`upload/${batch}/day.${extension}`, readFileSync(header.replace(/hea$/, extension)));
  const [job] = (await post(`import/${batch}`, '')).value as Job[];
  await library.ended(job);
  const request = { caseId: job.id, span: { startS: -1, endS: 1 } };
  expect(await apiAt(host.address).readSignal(request)).toEqual(await library.api.readSignal(request));
});

test('an upload whose import was interrupted is kept for the next start, and removed after that', async () => {
  const other = new TemporaryLibrary();
  const path = writeRecording(other.service.open.workspace.scratch('upload'), 'day');
  const [job] = await other.service.importPaths([path]);
  await other.restart();
  other.service.resumeInterrupted();
  expect((await other.ended(job)).state).toBe('done');
  await other.restart();
  expect(listFiles(other.folder).filter((name) => name.endsWith('.dat'))).toEqual([]);
  await other.remove();
});

test('what is saved is downloaded once, and then removed', async () => {
  const { download } = await post(
    'call/saveBytes',
    stringify({ name: '../γ', type: 'csv', bytes: new TextEncoder().encode('a,b') }),
  );
  const file = await send(own(download.address));
  expect(file).toMatchObject({
    text: 'a,b',
    headers: { 'content-disposition': "attachment; filename*=UTF-8''%CE%B3.csv" },
  });
  await expect.poll(() => listFiles(library.folder).filter((name) => name.endsWith('.csv'))).toEqual([]);
  expect((await send(own(download.address))).status).toBe(404);
});

test('a port in use, and a call that needs a folder, say what to do', async () => {
  await expect(serve(library.service, Number(address.port))).rejects.toThrow(/in use. Choose another/);
  await expect(apiAt(host.address).backUpLibrary()).rejects.toThrow(/holter backup/);
});
