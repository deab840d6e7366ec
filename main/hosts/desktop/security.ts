import { app, protocol, type Session, type WebContents } from 'electron';
import { readWindowFile } from '../window-files';

const SCHEME = 'holter';
export const PAGE_ADDRESS = `${SCHEME}://app/`;

const LOCAL_ADDRESSES = [PAGE_ADDRESS, 'blob:', 'data:'];

const isLocal = (address: string): boolean => LOCAL_ADDRESSES.some((start) => address.startsWith(start));

function confine(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-navigate', (event) => event.url !== PAGE_ADDRESS && event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}

/** Must run before the application is ready. */
export function secureApplication(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  // Chromium's own services, such as proxy discovery, pass through no session's filter.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('disable-background-networking');
  app.commandLine.appendSwitch('disable-http-cache');
  app.on('web-contents-created', (_event, contents) => confine(contents));
  app.on('session-created', secureSession);
}

function secureSession(session: Session): void {
  // With any language set, its dictionary is fetched even while the checker is off.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  session.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  session.setPermissionCheckHandler(() => false);
  session.setDevicePermissionHandler(() => false);
  session.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !isLocal(url) }));
}

export function serveWindowFiles(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_ADDRESS) ? await readWindowFile(new URL(url).pathname.slice(1)) : null;
    return file ? new Response(file.body, { headers: file.headers }) : new Response('', { status: 404 });
  });
}
