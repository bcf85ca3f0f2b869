/** The parser alone, for the main thread. It is a bundle of its own, which loads much sooner than the worker's. */
import { ParserAhead } from '../../core/project/pool/parse-ahead';
import { SharedTrees } from '../../core/project/pool/shared-trees';
import type { ProjectSetup } from '../../core/project/setup';

/** Parses a file in each turn of the event loop, so that the worker's messages get through. Gives a function that stops it. */
export function startParsing(
  setup: ProjectSetup,
  files: readonly string[],
  memory: SharedArrayBuffer,
): () => void {
  const steps = new ParserAhead(setup, files, new SharedTrees(memory)).steps();
  let next = setImmediate(function step() {
    if (!steps.next().done) next = setImmediate(step);
  });
  return () => clearImmediate(next);
}
