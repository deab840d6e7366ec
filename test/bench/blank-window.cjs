// The least that an Electron application can do: the yardstick for the start.
const { app, BrowserWindow } = module.require('electron');

app.once('ready', () =>
  new BrowserWindow({ width: 1920, height: 1080 }).loadURL('data:text/html,Open a recording'),
);
