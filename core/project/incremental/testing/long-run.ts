/**
 * Edit trials at length. After `npm run build`:
 *
 *     node build/run-typescript.mjs core/project/incremental/testing/long-run.ts WHAT [SEED [STEPS [LOST]]]
 *
 * WHAT is `samples`, `cases` for the Markdown cases (`CASES` picks documents, as in their test), or the folder of
 * a project. Give it a copy, since the files are edited in place.
 * LOST is the letter of a `Part` whose reads are not to be recorded.
 */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseMarkdownCases } from '../../../checks/testing/markdown-cases';
import { thisMachine } from '../../../files/node-file-system';
import { Part } from '../../../semantic/reads';
import { Project } from '../../project';
import { runTrial, type Trial, withoutReadsOf } from './edit-trial';
import { SAMPLE_PROGRAMS, trialOf } from './sample-programs';

const CASES = 'core/checks/cases';
const [what = 'samples', seedText = '1', stepsText = '20', lostLetter] = process.argv.slice(2);
const [seed, steps] = [Number(seedText), Number(stepsText)];
const home = mkdtempSync(join(tmpdir(), 'tyscope-trial-'));

function* caseTrials(): Generator<[string, Trial]> {
  for (const document of readdirSync(CASES, { recursive: true, encoding: 'utf8' }).sort()) {
    if (!document.endsWith('.md') || document === 'README.md' || !document.includes(process.env.CASES ?? ''))
      continue;
    for (const { title, files } of parseMarkdownCases(readFileSync(join(CASES, document), 'utf8'))) {
      const program = Object.fromEntries([...files].map(([name, { text }]) => [name, text]));
      yield [`${document}: ${title}`, trialOf(program, seed + title.length, steps)];
    }
  }
}

function projectTrial(folder: string): Trial {
  const machine = { ...thisMachine(), home, variables: {} };
  const { files } = new Project(machine, { folder }).fileList;
  const editable = files.filter((path) => path.endsWith('.py') && !/[\\/]tests?[\\/]/.test(path));
  return { machine, request: { folder }, editable, seed, steps, editsPerStep: 3, shuffleEvery: 5 };
}

function trials(): Iterable<[string, Trial]> {
  if (what === 'cases') return caseTrials();
  if (what !== 'samples') return [[what, projectTrial(resolve(what))]];
  return SAMPLE_PROGRAMS.map((program, index) => [`sample ${index}`, trialOf(program, seed, steps)]);
}

function run(): void {
  const totals = { trials: 0, failed: 0, keptReports: 0 };
  for (const [name, trial] of trials()) {
    const { faults, keptReports, editedTexts } = runTrial(trial);
    totals.trials++;
    totals.keptReports += keptReports;
    if (faults.length === 0) continue;
    totals.failed++;
    console.log([`${name}: ${faults.length} faults`, ...faults.slice(0, 8)].join('\n  '));
    if (what === 'cases' || what === 'samples') console.log(editedTexts);
  }
  console.log(
    `${totals.failed} of ${totals.trials} trials failed; ${totals.keptReports} reports outlived an edit`,
  );
  process.exitCode = totals.failed > 0 ? 1 : 0;
}

const lost = Object.values(Part).find((letter) => letter === lostLetter);
if (lost) withoutReadsOf(lost, run);
else run();
rmSync(home, { recursive: true });
