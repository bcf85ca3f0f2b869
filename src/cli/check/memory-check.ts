import { parse as parseToml } from 'smol-toml';
import type { Machine } from '../../../core/files/file-system';
import type { CheckJob } from '../jobs';
import { reportFailure, type Terminal } from '../terminal';
import { type OnProgress, runCheck } from './run';

export interface MemoryCheck extends Partial<Omit<CheckJob, 'request'>> {
  /** From the machine's working folder. */
  readonly paths?: readonly string[];
  /** What `-c` would be given. */
  readonly settings?: string;
  readonly onProgress?: OnProgress;
}

export interface CheckResult {
  readonly code: number | null;
  readonly out: string;
  readonly notes: string;
  /** Each concise line without its column and message, such as `a.py:1 error[io]`. */
  readonly found: readonly string[];
}

export function memoryJob(machine: Machine, options: Omit<MemoryCheck, 'onProgress'>): CheckJob {
  const { paths, settings = '', ...rest } = options;
  return {
    command: 'check',
    request: {
      folder: machine.cwd,
      paths: paths?.map((path) => machine.fs.paths.resolve(machine.cwd, path)),
      options: [parseToml(settings)],
    },
    format: 'concise',
    exitZero: false,
    hasColor: false,
    verbosity: 0,
    showsProgress: false,
    allProjects: false,
    useCache: false,
    workers: 1,
    watch: false,
    fix: false,
    addIgnore: false,
    updateBaseline: false,
    abandoned: {},
    ...rest,
  };
}

/** For tests: `tyscope check` on any machine, in this thread. */
export function memoryCheck(machine: Machine, options: MemoryCheck = {}): CheckResult {
  const { onProgress = (): void => undefined, ...rest } = options;
  const job = memoryJob(machine, rest);
  let out = '';
  let notes = '';
  const terminal: Terminal = { out: (text) => (out += text), note: (line) => (notes += `${line}\n`) };
  let code: number | null;
  try {
    code = runCheck(machine, job, terminal, null, onProgress);
  } catch (error) {
    code = reportFailure(terminal, error);
  }
  const lines = out.matchAll(/^(.*?(?::\d+)??)(?::\d+)?: (\w+\[[\w-]+\])/gm);
  return { code, out, notes, found: Array.from(lines, ([, place, rule]) => `${place} ${rule}`) };
}
