import { diagnosticsOf, isComparedEnough } from '../../../core/diagnostics/report';
import type { Machine } from '../../../core/files/file-system';
import { filesOf } from '../../../core/project/file-selection';
import { DiskCache } from '../../../core/project/incremental/disk-cache';
import { isUnchanged } from '../../../core/project/incremental/ledger';
import { loadSetup, type ProjectSetup, requireUsableEnvironment } from '../../../core/project/setup';
import type { CheckJob } from '../jobs';
import type { Outcome } from './present';
import { isSmallWork, MAX_SMALL_FILES } from './small-work';

/** The cache has most of the answer. */
export const PARTLY_CACHED = 'partly cached';

/** Nothing is cached, not even trees. */
export class Uncached {
  constructor(readonly setup: ProjectSetup) {}
}

/** The whole answer, when nothing has changed since it was cached. Throws `SetupError`. */
export function cachedOutcome(
  machine: Machine,
  job: CheckJob,
): Outcome | typeof PARTLY_CACHED | Uncached | null {
  if (job.watch || job.fix || job.addIgnore || job.allProjects) return null;
  const setup = loadSetup(machine, job.request);
  requireUsableEnvironment(setup);
  const ledger = job.useCache ? new DiskCache(machine, setup).readLedger() : null;
  if (ledger === null) return new Uncached(setup);
  const edited = ledger.catchUpWithContents(setup);
  if (edited.length > 0) return isSmallWork(edited.map(({ bytes }) => bytes.length)) ? PARTLY_CACHED : null;
  const fileList = filesOf(setup);
  const reports = fileList.files.flatMap((path) => {
    const settings = setup.configuration.settingsFor(path);
    const report = ledger.reportOf(path, (rule) => settings.levelOf(rule) !== 'ignore');
    return report && isComparedEnough(report, settings) ? [{ path, report, settings }] : [];
  });
  if (reports.length < fileList.files.length)
    return fileList.files.length - reports.length <= MAX_SMALL_FILES ? PARTLY_CACHED : null;
  if (!isUnchanged({ edited, ...ledger.catchUpWithMeanings(setup) })) return null;
  const diagnostics = reports.flatMap(({ path, report, settings }) => diagnosticsOf(path, report, settings));
  return { projects: [{ setup, fileList, diagnostics }], checkedFiles: 0, refusals: [] };
}
