/** Keeps the page to its own files: no navigation, no new windows, no network, no permissions. */
import { app, type IpcMainInvokeEvent, protocol, session } from 'electron';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const SCHEME = 'app';
const ORIGIN = `${SCHEME}://tyscope/`;
export const PAGE_URL = `${ORIGIN}index.html`;

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const CONTENT_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

async function serve({ url }: Request): Promise<Response> {
  // The address has had its dot segments resolved, and is not decoded, so it cannot climb out.
  const path = join(__dirname, '..', 'renderer', new URL(url).pathname);
  const type = CONTENT_TYPES[extname(path)];
  const body = type && url.startsWith(ORIGIN) ? await readFile(path).catch(() => null) : null;
  if (!type || !body) return new Response('Not found', { status: 404 });
  return new Response(body, {
    headers: { 'Content-Type': type, 'Content-Security-Policy': CONTENT_SECURITY_POLICY },
  });
}

/** Must be called before the app is ready. */
export function lockDown(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);

  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });

  app.once('ready', () => {
    const { defaultSession } = session;
    protocol.handle(SCHEME, serve);
    defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
    defaultSession.setPermissionCheckHandler(() => false);
    // The spelling checker would fetch its dictionaries from the web.
    defaultSession.setSpellCheckerEnabled(false);
    defaultSession.setSpellCheckerLanguages([]);
    defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
      answer({ cancel: ![ORIGIN, `blob:${ORIGIN}`, 'devtools://'].some((start) => url.startsWith(start)) }),
    );
  });
}

export function isFromOurPage({ sender, senderFrame }: IpcMainInvokeEvent): boolean {
  return senderFrame === sender.mainFrame && senderFrame.url === PAGE_URL;
}
