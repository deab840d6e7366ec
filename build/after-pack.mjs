import { join } from 'node:path';
import fuses from '@electron/fuses';

const { FuseV1Options, FuseVersion, flipFuses, getCurrentFuseWire } = fuses;

/** Fuses that older runtimes lack. electron-builder.yml sets the others, and would fail on these. */
const LATER_FUSES = { [FuseV1Options.GrantFileProtocolExtraPrivileges]: false };

export default async function afterPack({ appOutDir, electronPlatformName, packager }) {
  const { productFilename } = packager.appInfo;
  const names = { darwin: `${productFilename}.app`, win32: `${productFilename}.exe` };
  const executable = join(appOutDir, names[electronPlatformName] ?? packager.executableName);
  const wire = await getCurrentFuseWire(executable);
  const present = Object.entries(LATER_FUSES).filter(([fuse]) => fuse in wire);
  await flipFuses(executable, { version: FuseVersion.V1, ...Object.fromEntries(present) });
}
