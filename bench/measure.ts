/** Runs the built command as a user would, on scratch folders. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { nodeFileSystem } from '../core/files/node-file-system';
import type { Files } from './shapes';

export interface Measurement {
  readonly seconds: number;
  /** Of all threads, in the process and in the system. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
  readonly output: string;
}

const COMMAND = ['--require', resolve('bench/report-usage.cjs'), resolve('out/cli/tyscope.js')];

export function inScratchFolder<Result>(files: Files, work: (folder: string) => Result): Result {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'tyscope-bench-')));
  try {
    for (const [name, text] of Object.entries(files)) nodeFileSystem.write(join(folder, name), text);
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The cache is kept below `home`. */
export function measureCheck(folder: string, home: string): Measurement {
  const started = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    [...COMMAND, 'check', '--output-format', 'concise'],
    {
      cwd: folder,
      env: { PATH: process.env.PATH, HOME: home, XDG_CACHE_HOME: home, LOCALAPPDATA: home },
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  );
  const seconds = (performance.now() - started) / 1000;
  const [, out, errors, report] = output;
  if ((status !== 0 && status !== 1) || !report)
    throw new Error(`The check of ${folder} failed:\n${out}${errors}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(report);
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { seconds, cpuSeconds, megabytes: usage.maxRSS / 1024, output: out ?? '' };
}

export function measureCold(files: Files): Measurement {
  return inScratchFolder(files, (folder) => inScratchFolder({}, (home) => measureCheck(folder, home)));
}

export function median<Item>(items: readonly Item[], key: (item: Item) => number): Item {
  return items.toSorted((a, b) => key(a) - key(b))[items.length >> 1];
}

export function describe({ seconds, cpuSeconds, megabytes }: Measurement): string {
  const column = (value: number, digits: number): string => value.toFixed(digits).padStart(7);
  return `${column(seconds, 2)} s ${column(cpuSeconds, 2)} s CPU ${column(megabytes, 0)} MB`;
}
