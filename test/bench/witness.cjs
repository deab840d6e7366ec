// Runs in Electron's main process before the application. It prints a line of JSON when the library has been
// painted, and another with the memory of each process when the window closes.
const { app } = module.require('electron');

const SIZE = [1920, 1080];
const WHEN_LISTED = `(async () => {
  while (!document.body.textContent.includes('Open a recording')) await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  return Date.now();
})()`;

app.once('browser-window-created', (_event, window) => {
  window.webContents.once('dom-ready', async () => {
    console.log(JSON.stringify(await window.webContents.mainFrame.executeJavaScript(WHEN_LISTED)));
    window.setContentSize(...SIZE);
  });
  window.once('close', () => console.log(JSON.stringify(app.getAppMetrics())));
});
