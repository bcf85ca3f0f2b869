/**
 * Measures how the window keeps up: the longest task of the page during each kind of use, and the most rows
 * in the page. Takes a project's folder; without one, makes 100,000 diagnostics. Given a Python file of the
 * project too, it times the way from saving that file to the table, and puts the file back.
 */
import type { Page } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { App } from '../support/app';
import { diagnosticsView } from '../support/diagnostics';
import { importsView } from '../support/imports';
import { manyDiagnostics } from '../support/projects';

const TASK_LIMIT_MS = 100;
const ROW_LIMIT = 200;
const SAVES = 7;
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

/** Adds a wrong line to the first function body of the file, and waits for its row. */
async function timeSaves(page: Page, file: string) {
  const original = readFileSync(file, 'utf8');
  const times = [];
  await diagnosticsView(page).filter.fill('benchmark_');
  try {
    for (let run = 0; run < SAVES; run++) {
      const name = `benchmark_${run}`;
      const seen = await page.evaluateHandle((name) => {
        const shows = () => document.querySelector('[role=grid]')?.textContent.includes(name);
        const time = new Promise<number>((resolve) =>
          new MutationObserver(() => shows() && resolve(Date.now())).observe(document.body, {
            childList: true,
            subtree: true,
            characterData: true,
          }),
        );
        return { time };
      }, name);
      const saved = Date.now();
      writeFileSync(file, original.replace(/^( +)return /m, `$1print(${name})\n$&`));
      times.push((await seen.evaluate(({ time }) => time)) - saved);
      await page.waitForTimeout(PAUSE_MS);
    }
  } finally {
    writeFileSync(file, original);
  }
  console.log(`save       median ${times.toSorted((a, b) => a - b)[SAVES >> 1]} ms of ${times.join(', ')}`);
}

async function main(folder: string | undefined, file: string | undefined) {
  const app = await App.launch();
  const { page } = app;
  const { grid, filter, pick } = diagnosticsView(page);
  await app.resize(1440, 900);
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
    if (name !== 'open' && (longestTask > TASK_LIMIT_MS || mostRows >= ROW_LIMIT)) process.exitCode = 1;
  }

  const root = folder ? resolve(folder) : app.createProject(manyDiagnostics(1000, 100)).root;
  await measure('open', async () => {
    await app.openFolder(root);
    await app.settled();
  });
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

  if (file) await timeSaves(page, resolve(root, file));

  const { button, view, drawn } = importsView(page);
  await app.settled();
  await measure('graph', () => app.goTo('Imports'));
  await measure('expand', () => button('Expand all').click());
  await drawn();
  console.log(`${await view.locator('.node').count()} nodes`);
  await measure('zoom', () => button('Zoom in').click({ clickCount: 3, delay: 100 }));

  await app.quit();
  app.home.remove();
}

void main(process.argv[2], process.argv[3]);
