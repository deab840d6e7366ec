import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { CHANNELS } from '@main/hosts/desktop/channels';
import { DESKTOP_TRANSPORT } from '@shared/api/transport';
import { pagesOf } from '../support/pdf';
import { writeRecording } from '../support/recording-files';
import { expect, test } from './support';

const MARKUP = '<img src=x onerror=alert(1)><b id=injected>Test</b>';

test('the page is sandboxed, runs no text as code, and can reach nothing', async ({
  desktop,
  consoleErrors,
}) => {
  const { app, page } = desktop;
  // The only address that is tried is this test's own.
  let connectionCount = 0;
  const server = createServer((_request, response) => response.end()).on(
    'connection',
    () => connectionCount++,
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;

  const preferences = await app.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    return (webContents as unknown as { getLastWebPreferences(): object }).getLastWebPreferences();
  });
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
  });

  expect(
    await page.evaluate(`(async () => {
      document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
      setTimeout('window.ran = true');
      new Image().src = '${address}';
      return {
        node: typeof require + typeof process,
        fetched: await fetch('${address}').then(() => true, () => false),
        opened: window.open('${address}'),
        permission: await Notification.requestPermission(),
        ran: await new Promise((resolve) => setTimeout(() => resolve('ran' in window), 50)),
      };
    })()`),
  ).toEqual({ node: 'undefinedundefined', fetched: false, opened: null, permission: 'denied', ran: false });

  const afterwards = await app.evaluate(async ({ BrowserWindow, net }, url) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const tried = new Promise((resolve) => webContents.once('will-navigate', resolve));
    await webContents.executeJavaScript(`void (location.href = '${url}')`);
    await tried;
    const fetched = await net.fetch(url).then(
      () => true,
      () => false,
    );
    return { fetched, pages: BrowserWindow.getAllWindows().map((window) => window.webContents.getURL()) };
  }, address);
  expect(afterwards).toEqual({ fetched: false, pages: ['holter://app/'] });
  server.close();
  expect(connectionCount).toBe(0);
  expect(consoleErrors.splice(0).join()).toMatch(/Content Security Policy/);
});

test('the page cannot name a path, and no other sender is answered', async ({ desktop }, testInfo) => {
  const path = JSON.stringify(writeRecording(testInfo.outputPath(), 'unchosen'));
  for (const forged of [
    path,
    `{ path: ${path} }`,
    `Object.defineProperty(new File([], ${path}), 'path', { value: ${path} })`,
  ])
    await desktop.page.evaluate(`${DESKTOP_TRANSPORT}.importDropped([${forged}]).catch(() => null)`);
  expect(await desktop.call('listJobs')).toEqual([]);

  const outcome = await desktop.app.evaluate(async ({ BrowserWindow }, channel) => {
    const other = new BrowserWindow({
      show: false,
      webPreferences: { nodeIntegration: true, contextIsolation: false },
    });
    await other.loadURL('data:text/html,');
    return other.webContents
      .executeJavaScript(`require('electron').ipcRenderer.invoke('${channel}', 'about')`)
      .finally(() => other.destroy());
  }, CHANNELS.call);
  expect(outcome).toEqual({ ok: false, message: 'The message was refused.' });
});

test('a whole review makes no network request, and markup in it stays text', async ({
  startDesktop,
}, testInfo) => {
  const [netLog, watcher, report] = ['net-log.json', 'watcher.cjs', 'report.pdf'].map((name) =>
    testInfo.outputPath(name),
  );
  // Chromium logs its own traffic. Node's sockets are watched apart.
  writeFileSync(
    watcher,
    `require('node:net').Socket.prototype.connect = () => require('node:fs').writeFileSync(__filename + '.called', '');`,
  );
  const recording = writeRecording(testInfo.outputPath(), 'day', { durationS: 300 }, { name: MARKUP });
  const desktop = await startDesktop({ preload: watcher, args: [`--log-net-log=${netLog}`, recording] });
  const { page } = desktop;
  await expect.poll(async () => (await desktop.call('listCases', {})).total).toBe(1);
  const [{ id: caseId }] = (await desktop.call('listCases', {})).rows;
  await desktop.call('applyEdit', {
    caseId,
    edit: { kind: 'setDiaryEntry', id: '1', timeS: 9, text: MARKUP },
  });
  await desktop.call('applyEdit', {
    caseId,
    edit: { kind: 'setEpisode', span: { startS: 60, endS: 240 }, type: 'af', comment: MARKUP },
  });

  await desktop.chooseMenuItem('showLibrary');
  await page.getByRole('searchbox').pressSequentially('onerror');
  await page.getByRole('table').getByText(MARKUP).first().click();
  const views = page.getByRole('navigation').getByRole('button');
  await expect.poll(() => views.count()).toBeGreaterThan(5);
  for (const view of await views.all()) {
    await view.click();
    await expect(page.locator('.state.loading')).toHaveCount(0);
    await expect(page.locator('#injected, img[src=x]')).toHaveCount(0);
  }
  await desktop.answerSaveDialog(report);
  await desktop.call('saveReport', { caseId });
  await desktop.close();
  expect(pagesOf(readFileSync(report)).join(' ')).toContain(MARKUP);

  const log = JSON.parse(readFileSync(netLog, 'utf8')) as {
    constants: { logEventTypes: Record<string, number> };
    events: { type: number }[];
  };
  const names = Object.keys(log.constants.logEventTypes).filter((name) =>
    /^(URL_REQUEST_START_JOB|HOST_RESOLVER_MANAGER_REQUEST|(TCP|UDP)_CONNECT)$/.test(name),
  );
  expect(names).toHaveLength(4);
  expect(
    log.events.filter(({ type }) => names.some((name) => log.constants.logEventTypes[name] === type)),
  ).toEqual([]);
  expect(existsSync(`${watcher}.called`)).toBe(false);
});
