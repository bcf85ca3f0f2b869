/** A thread that parses ahead of the checker. */
import { workerData } from 'node:worker_threads';
import { thisMachine } from '../../core/files/node-file-system';
import { parseAhead } from '../../core/project/parse-ahead';
import { loadSetup } from '../../core/project/setup';
import type { ParserJob } from './check/parser-threads';

const { request, files, port, isOver }: ParserJob = workerData;
for (const parsed of parseAhead(loadSetup(thisMachine(), request), files)) {
  if (Atomics.load(isOver, 0) === 1) break;
  port.postMessage(parsed, [parsed.tree.buffer]);
}
