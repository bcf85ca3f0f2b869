import type { Machine } from '../../../core/files/file-system';
import { formatDot } from '../../../core/inspect/imports/dot';
import { importGraph } from '../../../core/inspect/imports/graph';
import { Project } from '../../../core/project/project';
import type { GraphJob } from '../jobs';
import { EXIT, type Terminal } from '../terminal';

export function runGraph(machine: Machine, { request, format }: GraphJob, terminal: Terminal): number {
  const graph = importGraph(new Project(machine, request));
  terminal.out(format === 'dot' ? formatDot(graph) : `${JSON.stringify(graph, null, 2)}\n`);
  return EXIT.success;
}
