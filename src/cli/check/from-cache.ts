import { diagnosticsOf } from '../../../core/diagnostics/report';
import type { Machine } from '../../../core/files/file-system';
import { FileSelection } from '../../../core/project/file-selection';
import { DiskCache } from '../../../core/project/incremental/disk-cache';
import { isUnchanged } from '../../../core/project/incremental/ledger';
import { loadSetup, requireUsableEnvironment } from '../../../core/project/setup';
import type { CheckJob } from '../jobs';
import type { Outcome } from './present';

/** The whole answer, when nothing has changed since it was cached. Throws `SetupError`. */
export function cachedOutcome(machine: Machine, job: CheckJob): Outcome | null {
  if (!job.useCache || job.watch || job.fix || job.addIgnore || job.allProjects) return null;
  const setup = loadSetup(machine, job.request);
  requireUsableEnvironment(setup);
  const ledger = new DiskCache(machine, setup).readLedger();
  if (ledger === null) return null;
  const fileList = new FileSelection(setup).list();
  const reports = fileList.files.flatMap((path) => {
    const settings = setup.configuration.settingsFor(path);
    const report = ledger.reportOf(path, (rule) => settings.levelOf(rule) !== 'ignore');
    return report ? [{ path, report, settings }] : [];
  });
  if (reports.length < fileList.files.length || !isUnchanged(ledger.catchUp(setup))) return null;
  const diagnostics = reports.flatMap(({ path, report, settings }) => diagnosticsOf(path, report, settings));
  return { projects: [{ setup, fileList, diagnostics }], checkedFiles: 0, refusals: [] };
}
