import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { builtFile } from '@main/resources';

/** Nothing is loaded from elsewhere and no text is run as code. Vue and ECharts set styles inline. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SAFE_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cache-Control': 'no-store',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

const MEDIA_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
  '.ttf': 'font/ttf',
};

/** The build makes no other kind of name, and none of this kind can leave its folder. */
const BUILT_NAME = /^(assets\/)?[\w-][\w.-]*$/;

/** One of the window's own files, by its address relative to the page; null if there is none. */
export async function readWindowFile(
  address: string,
): Promise<{ body: Uint8Array<ArrayBuffer>; headers: Record<string, string> } | null> {
  const name = address || 'index.html';
  const type = MEDIA_TYPES[extname(name)];
  if (!type || !BUILT_NAME.test(name)) return null;
  const body = await readFile(builtFile(`renderer/${name}`)).catch(() => null);
  return body && { body: new Uint8Array(body), headers: { ...SAFE_HEADERS, 'Content-Type': type } };
}
