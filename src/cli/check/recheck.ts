/**
 * A check after a small edit, on the main thread. That thread has a small stack, and nothing recovers from its
 * death. So in any doubt this gives up, with nothing printed or cached, and a worker does the job.
 */
import type { Machine } from '../../../core/files/file-system';
import { hasRoomyHeap } from '../../../core/project/heap-gauge';
import { isScriptApart, plainMembers } from '../../../core/project/members';
import { Project } from '../../../core/project/project';
import { type ProjectRequest, requireUsableEnvironment } from '../../../core/project/setup';
import type { CheckJob } from '../jobs';
import { reportFailure, type Terminal } from '../terminal';
import { type Outcome, present } from './present';
import { isSmallWork } from './small-work';

function open(machine: Machine, request: ProjectRequest): Project {
  const project = new Project(machine, request, {
    useCache: true,
    skipsRulesThatAreOff: true,
    comparesLazily: true,
  });
  requireUsableEnvironment(project.setup);
  return project;
}

function staleFiles(project: Project): string[] {
  return project.fileList.files.filter((path) => !project.isCurrent(path));
}

function openMembers(machine: Machine, request: ProjectRequest): Project[] {
  const whole = open(machine, request);
  // A script never has a report in the ledger of the project around it, so the other files need not be read.
  if (!staleFiles(whole).some((path) => isScriptApart(whole.setup, path))) return [whole];
  return plainMembers(whole.setup).map((member) => open(machine, member.request));
}

function recheckedOutcome(machine: Machine, job: CheckJob): Outcome | null {
  const members = openMembers(machine, job.request);
  const stale = members.flatMap((project) => staleFiles(project).map((path) => ({ project, path })));
  const isSound =
    !members.some(({ hasFaultyComparison }) => hasFaultyComparison) &&
    isSmallWork(stale.map(({ path }) => machine.fs.stamp(path)?.size ?? 0)) &&
    stale.every(({ project, path }) => project.report(path).findings.every(({ rule }) => rule !== 'panic'));
  if (!isSound) return null;
  const projects = members.map((project) => {
    const { setup, fileList } = project;
    project.save();
    return { setup, fileList, diagnostics: fileList.files.flatMap((path) => project.diagnostics(path)) };
  });
  return { projects, checkedFiles: stale.length, refusals: [] };
}

/** Returns the exit code, or null when it gives up. */
export function recheckFewFiles(machine: Machine, job: CheckJob, terminal: Terminal): number | null {
  if (!hasRoomyHeap()) return null;
  let outcome: Outcome | null;
  try {
    outcome = recheckedOutcome(machine, job);
  } catch {
    return null;
  }
  try {
    return outcome && present(outcome, job, terminal);
  } catch (error) {
    return reportFailure(terminal, error);
  }
}
