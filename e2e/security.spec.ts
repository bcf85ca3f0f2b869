import type { Page } from '@playwright/test';
import { chmodSync, existsSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Reply } from '../src/contract/request';
import { ROOT } from './support/app';
import { EMPTY_ENVIRONMENT, SHOP, SITE_PACKAGES } from './support/projects';
import { expect, test } from './support/test';

function send(page: Page, name: string, input?: unknown) {
  return page.evaluate<Reply>(`tyscope.request(${JSON.stringify(name)}, ${JSON.stringify(input)})`);
}

const refused = (text: string) => ({ ok: false, message: expect.stringContaining(text) });

test('the page is sandboxed, and has nothing but the bridge', async ({ app, page }) => {
  expect(await page.evaluate('[typeof require, typeof process, Object.keys(tyscope).sort()]')).toEqual([
    'undefined',
    'undefined',
    ['listen', 'openDropped', 'request'],
  ]);
  const preferences = await app.electron.evaluate(({ webContents }) =>
    Reflect.get(webContents.getAllWebContents()[0], 'getLastWebPreferences').call(
      webContents.getAllWebContents()[0],
    ),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
  });
  expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
});

test('unknown requests, bad payloads and links other than https are refused', async ({ app, page }) => {
  await app.open(SHOP);
  expect(await send(page, 'constructor')).toEqual(refused('no request named'));
  expect(await send(page, 'source.hover', { path: 'shop/cart.py', offset: -1 })).toEqual(refused('refused'));
  expect(await send(page, 'export.save', { name: '../notes.txt', text: '' })).toEqual(refused('refused'));
  expect(await send(page, 'project.open', { folder: app.home.root })).toEqual(
    refused('outside this project'),
  );
  expect(
    await page.evaluate(
      `tyscope.openDropped({ path: ${JSON.stringify(app.home.root)} }).catch(() => ({ ok: false }))`,
    ),
  ).toMatchObject({ ok: false });

  await app.answerDialogs({ button: 0 });
  expect(await send(page, 'settings.setEditor', { kind: 'custom', command: 'other' })).toEqual({
    ok: true,
    value: false,
  });

  const opened = await app.electron.evaluateHandle(({ shell }) => {
    const urls: string[] = [];
    shell.openExternal = async (url) => void urls.push(url);
    return urls;
  });
  for (const url of ['http://docs.example/', 'file:///notes.txt', 'https://docs.example/'])
    await send(page, 'link.open', url);
  expect(await opened.jsonValue()).toEqual(['https://docs.example/']);
});

test('only files of the project and its search paths can be read', async ({ app, page }) => {
  app.home.write({ 'private.py': 'word = "private"\n', 'private.txt': 'private' });
  const project = await app.open({
    ...SHOP,
    ...EMPTY_ENVIRONMENT,
    '.env': 'WORD=private',
    [`${SITE_PACKAGES}/library.py`]: '',
  });
  symlinkSync(app.home.path('private.txt'), project.path('link.py'));

  for (const path of ['shop/cart.py', project.path(`${SITE_PACKAGES}/library.py`)]) {
    expect(await send(page, 'source.read', { path })).toMatchObject({ ok: true });
  }
  for (const path of ['../private.py', app.home.path('private.py'), '.env', 'link.py']) {
    expect(await send(page, 'source.read', { path }), path).toEqual(
      refused('not a source file of this project'),
    );
    expect(await send(page, 'source.hover', { path, offset: 0 }), path).toMatchObject({ ok: false });
  }
});

test('a page that is not ours gets no answer', async ({ app }) => {
  const reply = await app.electron.evaluate(
    async ({ BrowserWindow }, preload) => {
      const stranger = new BrowserWindow({ show: false, webPreferences: { preload } });
      await stranger.loadURL('about:blank');
      const answer = await stranger.webContents.executeJavaScript('tyscope.request("window.start")');
      stranger.destroy();
      return answer;
    },
    join(ROOT, 'out/preload/index.js'),
  );
  expect(reply).toEqual(refused('own page'));
});

test('the page cannot run inline scripts, reach a server, open a window or navigate', async ({
  app,
  page,
}) => {
  let visits = 0;
  const server = createServer((_request, response) => response.end(String(++visits)));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;

  const outcome = await page.evaluate(async (url) => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' }));
    return [document.title, await fetch(url).catch(() => 'blocked'), window.open(url)];
  }, url);
  expect(outcome).toEqual(['Tyscope', 'blocked', null]);

  const prevented = await app.electron.evaluate(({ BrowserWindow }, url) => {
    let prevented = false;
    BrowserWindow.getAllWindows()[0].webContents.emit(
      'will-navigate',
      { preventDefault: () => (prevented = true) },
      url,
    );
    return prevented;
  }, url);
  server.close();
  expect({ prevented, visits }).toEqual({ prevented: true, visits: 0 });
  expect(app.errors.splice(0).join()).toContain('Content Security Policy');
});

test('opening a project runs nothing from it', async ({ app }) => {
  const trace = app.home.path('ran');
  const python = `open(${JSON.stringify(trace)}, "w")\n`;
  const project = app.createProject({
    ...SHOP,
    ...EMPTY_ENVIRONMENT,
    'setup.py': python,
    'sitecustomize.py': python,
    [`${SITE_PACKAGES}/hook.pth`]: `import os; ${python}`,
    '.venv/bin/python': `#!/bin/sh\ntouch '${trace}'\n`,
  });
  chmodSync(project.path('.venv/bin/python'), 0o755);
  await app.openFolder(project.root);
  await app.settled();
  await expect(app.rows).toHaveCount(6);
  expect(existsSync(trace)).toBe(false);
});
