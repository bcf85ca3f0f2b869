/**
 * What the checker may ask about a project, besides the content of a file. Each answer is plain data. The
 * ledger keeps its hash and asks again at every refresh, so a report that used it stands only while it does.
 */
import { filesMatching } from '../matching-files';
import type { ProjectSetup } from '../setup';
import { declaredDependencies, distributionOf } from '../direct-dependencies';

const ANSWERS = {
  declaredDependencies,
  distributionOf,
  filesMatching,
  /** A module that is named without an importer, as in `import_module("settings")`. */
  module: (setup: ProjectSetup, name: string) => setup.resolver.resolve(name, null),
} satisfies Record<string, (setup: ProjectSetup, argument: string) => unknown>;

export type Topic = keyof typeof ANSWERS;
export type Answer<Of extends Topic> = ReturnType<(typeof ANSWERS)[Of]>;

/** A topic, a space and its argument. */
export type Question = `${Topic} ${string}`;

export function answerTo(setup: ProjectSetup, question: Question): unknown {
  const space = question.indexOf(' ');
  // A question starts with its topic.
  return ANSWERS[question.slice(0, space) as Topic](setup, question.slice(space + 1));
}
