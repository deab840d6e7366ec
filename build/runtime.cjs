// CommonJS, so that both `npm start` and the end-to-end tests can load it.
const { existsSync } = process.getBuiltinModule('node:fs');
const { join } = process.getBuiltinModule('node:path');

const EXECUTABLES = { darwin: 'Electron.app/Contents/MacOS/Electron', win32: 'electron.exe' };

/** Electron's binary if it is on this computer, or else null. Unlike `require('electron')`, this never downloads it. */
exports.findElectron = () => {
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(__dirname, '../node_modules/electron/dist');
  const path = join(folder, EXECUTABLES[process.platform] ?? 'electron');
  return existsSync(path) ? path : null;
};

exports.hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Chromium refuses to run as root with its sandbox. Nobody else goes without it. */
exports.sandboxFlags = () => (process.getuid?.() === 0 ? ['--no-sandbox'] : []);
