/** `check --since`. */
import type { Machine } from '../../../core/files/file-system';
import { Repository } from '../../../core/inspect/revisions/repository';
import { diagnosticsAt, newSince } from '../../../core/inspect/revisions/since';
import { loadSetup, outermostRoot } from '../../../core/project/setup';
import { Source } from '../../../core/project/source';
import type { CheckJob } from '../jobs';
import { count, type Terminal } from '../terminal';
import { type CheckedProject, type Outcome, present } from './present';

/** Returns the exit code. Throws `SetupError`, for a wrong revision before anything is checked. */
export async function checkSince(
  machine: Machine,
  job: CheckJob,
  revision: string,
  terminal: Terminal,
  check: () => Outcome,
): Promise<number> {
  const commit = await new Repository(machine.fs, outermostRoot(loadSetup(machine, job.request))).commitOf(
    revision,
  );
  const outcome = check();
  const projects: CheckedProject[] = [];
  let known = 0;
  for (const project of outcome.projects) {
    const { setup, diagnostics } = project;
    const sources = new Map<string, Source>();
    const source = (path: string): Source => {
      const read = sources.get(path) ?? Source.read(setup.machine.fs, path);
      sources.set(path, read);
      return read;
    };
    const fresh =
      diagnostics.length === 0
        ? []
        : newSince({ source }, await diagnosticsAt(setup, commit, job), diagnostics);
    known += diagnostics.length - fresh.length;
    projects.push({ ...project, diagnostics: fresh });
  }
  if (known > 0 && job.verbosity >= 0)
    terminal.note(`Left out ${count(known, 'diagnostic')} that the code at ${revision} has too.`);
  return present({ ...outcome, projects }, job, terminal);
}
