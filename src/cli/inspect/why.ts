import { SetupError } from '../../../core/config/origin';
import { printable } from '../../../core/diagnostics/formats/text';
import type { Machine } from '../../../core/files/file-system';
import { describeEffect, effectOfFix } from '../../../core/inspect/imports/effects';
import { type Explanation, explainTyped, type Step } from '../../../core/inspect/imports/explain';
import { Draft } from '../../../core/inspect/settings/draft';
import { Project } from '../../../core/project/project';
import { loadSetup, type ProjectSetup, showPath } from '../../../core/project/setup';
import type { WhyJob } from '../jobs';
import { EXIT, type Terminal } from '../terminal';
import { isScriptApart } from '../../../core/project/members';

const OUTCOMES: Readonly<Record<Step['outcome'], string>> = {
  missing: 'no',
  used: 'found',
  hidden: 'hidden:',
  'other-version': 'not in this Python version:',
};

function describeSteps(setup: ProjectSetup, steps: readonly Step[]): string[] {
  const places = steps.map(({ searchPath, kind }) => `${showPath(setup, searchPath)} (${kind})`);
  const width = Math.max(...places.map(({ length }) => length));
  return steps.map(({ outcome, found, module }, index) => {
    return `  ${places[index].padEnd(width)}  ${OUTCOMES[outcome]} ${found === null ? module : showPath(setup, found)}`;
  });
}

function describe(project: Project, draft: Draft, { cause, summary, steps, fixes }: Explanation): string[] {
  const offers = fixes.map((fix, index) => {
    const effect = effectOfFix(project, draft, fix);
    return `  ${index + 1}. ${[fix.title, effect && describeEffect(effect)].filter(Boolean).join(': ')}`;
  });
  return [
    cause === null ? summary : `${cause}: ${summary}`,
    ...(steps.length > 0 ? ['', 'Looked in:', ...describeSteps(project.setup, steps)] : []),
    ...(offers.length > 0 ? ['', 'Fixes:', ...offers] : []),
  ];
}

export function runWhy(machine: Machine, job: WhyJob, terminal: Terminal): number {
  const { request, module, importer } = job;
  if (importer !== null && machine.fs.kindOf(importer) !== 'file')
    throw new SetupError(`${importer} is not a file.`);
  const isApart = importer !== null && isScriptApart(loadSetup(machine, request), importer);
  const script = isApart ? importer : undefined;
  let project = new Project(machine, { ...request, script });
  const draft = new Draft(machine, request);
  let explanation = explainTyped(project, module, importer);
  if (job.apply && explanation.cause !== null) {
    const fix = explanation.fixes.find((each) => each.kind === 'edit');
    if (fix) {
      draft.apply(fix.changes);
      draft.save();
      project = new Project(machine, { ...request, script: fix.script ?? script });
      explanation = explainTyped(project, module, importer);
    }
    terminal.note(
      printable(
        fix ? `Applied: ${fix.title}.` : 'No fix for this edits the settings, so nothing was changed.',
      ),
    );
  }
  const lines = job.json
    ? [JSON.stringify(explanation, null, 2)]
    : describe(project, draft, explanation).map(printable);
  terminal.out(`${lines.join('\n')}\n`);
  return explanation.cause === null ? EXIT.success : EXIT.failure;
}
