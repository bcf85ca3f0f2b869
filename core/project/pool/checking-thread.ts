import type { Machine } from '../../files/file-system';
import type { Read } from '../../semantic/reads';
import { Project } from '../project';
import { claimFiles } from './file-queue';
import { type Assignment, type FileResult, signal } from './protocol';
import { SharedTrees } from './shared-trees';

/** Checks files until none is left, with a checker of its own. It leaves the cache to the project's owner. */
export function checkAssigned(machine: Machine, assignment: Assignment): void {
  const { request, files, thread, threadCount, claims, signals, port } = assignment;
  const { skipsRulesThatAreOff, comparesLazily } = assignment;
  const project = new Project(machine, request, { skipsRulesThatAreOff, comparesLazily });
  project.sources.shared = new SharedTrees(assignment.trees);
  const takeNews = project.ledger.followNews();
  const numbers = new Map<Read, number>();
  for (const position of claimFiles(claims, thread, threadCount)) {
    const { report, reads } = project.check(files[position]);
    const newReads = reads.filter((read) => !numbers.has(read));
    for (const read of newReads) numbers.set(read, numbers.size);
    const numbered = Uint32Array.from(reads, (read) => numbers.get(read) ?? 0);
    const result: FileResult = { position, report, newReads, reads: numbered, news: takeNews() };
    port.postMessage(result);
    signal(signals);
  }
  port.close();
}
