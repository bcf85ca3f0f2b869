/**
 * Measures how the window keeps up: `benchmark.ts [FOLDER [FILE]] [--ty PROGRAM] [--waits-only]`.
 *
 * First come the waits: for the first rows, from saving FILE to the table, and for the table on reopening. FILE is
 * put back. With `--ty`, that program checks the project between the saves. Then come the longest task of the page
 * during each kind of use, and the most rows in the page. Without a FOLDER, it makes 100,000 diagnostics.
 */
import type { Page } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { App } from '../support/app';
import { diagnosticsView } from '../support/diagnostics';
import { importsView } from '../support/imports';
import { manyDiagnostics } from '../support/projects';

const TASK_LIMIT_MS = 100;
const ROW_LIMIT = 200;
const SAVES = 7;
const REOPENINGS = 3;
const TY_RUNS = 3;
const PAUSE_MS = 1500;

function watchPage(page: Page) {
  return page.evaluateHandle(() => {
    const seen = { longestTask: 0, mostRows: 0 };
    new PerformanceObserver((tasks) => {
      seen.longestTask = Math.max(seen.longestTask, ...tasks.getEntries().map(({ duration }) => duration));
    }).observe({ type: 'longtask' });
    new MutationObserver(() => {
      seen.mostRows = Math.max(seen.mostRows, document.querySelectorAll('[role=row]').length);
    }).observe(document.body, { childList: true, subtree: true });
    return seen;
  });
}

function median(times: readonly number[]) {
  return times.toSorted((a, b) => a - b)[times.length >> 1];
}

function report(name: string, times: readonly number[]) {
  const all = times.length > 1 ? `, the median of ${times.join(', ')}` : '';
  console.log(`${name.padEnd(10)} ${median(times)} ms${all}`);
}

/** Starts watching the page. The result waits until an element holds a text, and says when it first did. */
async function awaitText(page: Page, selector: string, text = '') {
  const seen = await page.evaluateHandle(
    ([selector, text]) => ({
      time: new Promise<number>((resolve) => {
        const observer = new MutationObserver(() => {
          if (!document.querySelector(selector)?.textContent.includes(text)) return;
          observer.disconnect();
          resolve(Date.now());
        });
        observer.observe(document.body, { childList: true, subtree: true, characterData: true });
      }),
    }),
    [selector, text],
  );
  return () => seen.evaluate(({ time }) => time);
}

/** From the choice of the folder, which starts the checker's process. */
async function timeOpening(app: App, root: string) {
  const firstRows = await awaitText(app.page, '[role=grid] [role=rowgroup] [role=row]');
  const upToDate = await awaitText(app.page, 'footer', 'Up to');
  await app.answerDialogs({ folder: root });
  const chosen = Date.now();
  await app.chooseMenuItem('project.choose');
  return { rows: (await firstRows()) - chosen, current: (await upToDate()) - chosen };
}

async function timeReopenings(app: App, root: string) {
  const times = [];
  for (let run = 0; run < REOPENINGS; run++) {
    await app.page.waitForTimeout(PAUSE_MS);
    await app.chooseMenuItem('project.close');
    await app.statusBar.waitFor({ state: 'detached' });
    times.push(await timeOpening(app, root));
  }
  report(
    'reopened',
    times.map(({ rows }) => rows),
  );
  report(
    'up to date',
    times.map(({ current }) => current),
  );
}

function timeTy(program: string, root: string) {
  const started = Date.now();
  const { error } = spawnSync(program, ['check', '--output-format', 'concise'], {
    cwd: root,
    stdio: 'ignore',
  });
  if (error) throw error;
  return Date.now() - started;
}

/** Adds a wrong line to the first function body of the file, and waits for its row. */
async function timeSaves(page: Page, root: string, file: string, ty: string | undefined) {
  const original = readFileSync(file, 'utf8');
  const [times, tyTimes]: number[][] = [[], []];
  await diagnosticsView(page).filter.fill('benchmark_');
  try {
    for (let run = 0; run < SAVES; run++) {
      await page.waitForTimeout(PAUSE_MS);
      if (ty && run % 2 === 1 && tyTimes.length < TY_RUNS) tyTimes.push(timeTy(ty, root));
      const name = `benchmark_${run}`;
      const shown = await awaitText(page, '[role=grid]', name);
      const saved = Date.now();
      writeFileSync(file, original.replace(/^( +)return /m, `$1print(${name})\n$&`));
      times.push((await shown()) - saved);
    }
  } finally {
    writeFileSync(file, original);
  }
  await diagnosticsView(page).filter.clear();
  report('save', times);
  if (!ty) return;
  report('ty', tyTimes);
  console.log(`a save takes ${(median(times) / median(tyTimes)).toFixed(2)} of ty's time`);
}

async function measureWaits(app: App, root: string, file: string | undefined, ty: string | undefined) {
  // That makes it the file that was edited last, in every run.
  if (file) writeFileSync(file, readFileSync(file));
  const { rows, current } = await timeOpening(app, root);
  report('first rows', [rows]);
  report('checked', [current]);
  if (file) await timeSaves(app.page, root, file, ty);
  await timeReopenings(app, root);
}

async function measurePage(app: App) {
  const { page } = app;
  const { grid, filter, pick } = diagnosticsView(page);
  const seen = await watchPage(page);

  async function measure(name: string, act: () => Promise<unknown>) {
    const started = performance.now();
    await act();
    await page.locator('[aria-busy=false]:visible').first().waitFor();
    const seconds = ((performance.now() - started) / 1000).toFixed(1);
    const { longestTask, mostRows } = await seen.jsonValue();
    await seen.evaluate((each) => Object.assign(each, { longestTask: 0, mostRows: 0 }));
    // The browser reports only tasks of 50 ms or more.
    const task = longestTask === 0 ? 'under 50' : longestTask;
    console.log(`${name.padEnd(10)} longest task ${task} ms, at most ${mostRows} rows, ${seconds} s in all`);
    if (longestTask > TASK_LIMIT_MS || mostRows >= ROW_LIMIT) process.exitCode = 1;
  }

  await measure('ungroup', () => pick('Group', 'No grouping'));
  console.log(`${Number(await grid.getAttribute('aria-rowcount')) - 1} diagnostics`);

  await measure('filter', async () => {
    for (const query of ['name_12', 'rule:unresolved-* -7', 'path:**/*1*.py no']) {
      await filter.pressSequentially(query, { delay: 60 });
      await filter.clear();
    }
  });
  await measure('scroll', () =>
    grid.evaluate(async (element) => {
      for (let frame = 0; frame < 200; frame++) {
        element.scrollTop += frame < 100 ? 90 : element.scrollHeight / 100;
        await new Promise(requestAnimationFrame);
      }
    }),
  );
  for (const column of ['Message', 'Line']) {
    await measure('sort', () => grid.getByRole('button', { name: column }).click());
  }
  for (const grouping of ['By rule', 'By cause', 'By file'])
    await measure('group', () => pick('Group', grouping));

  const { button, view, drawn } = importsView(page);
  await app.settled();
  await measure('graph', () => app.goTo('Imports').then(drawn));
  await measure('expand', () => button('Expand all').click());
  await drawn();
  console.log(`${await view.locator('.node').count()} nodes`);
  await measure('zoom', () => button('Zoom in').click({ clickCount: 3, delay: 100 }));
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { ty: { type: 'string' }, 'waits-only': { type: 'boolean' } },
  });
  const [folder, file] = [positionals.at(0), positionals.at(1)];
  const app = await App.launch();
  await app.resize(1440, 900);
  const root = folder ? resolve(folder) : app.createProject(manyDiagnostics(1000, 100)).root;
  await measureWaits(app, root, file && resolve(root, file), values.ty);
  if (!values['waits-only']) await measurePage(app);
  await app.quit();
  app.home.remove();
}

void main();
