/** `npm run bench -- [lines] [shapes] [edits] [FOLDER...]`. With no argument it runs the first three. */
import { appendFileSync, cpSync, existsSync, statSync, symlinkSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { memoryMachine } from '../core/files/memory-file-system';
import { thisMachine } from '../core/files/node-file-system';
import { FileSelection } from '../core/project/file-selection';
import { collectGarbage } from '../core/project/heap-gauge';
import { Project } from '../core/project/project';
import { loadSetup } from '../core/project/setup';
import { generatedProject, moduleCount, modulePath, moduleText } from './generated-project';
import { describe, inScratchFolder, measureCheck, measureCold, type Measurement, median } from './measure';
import { type Files, SHAPES } from './shapes';

const RUNS = 3;
const SHAPE_RUNS = 5;
/** Two runs of the same check differ by more than this. */
const RESOLUTION_SECONDS = 0.01;
const EDITS = 200;
const EDITS_PER_ROW = 40;
const EDITED_LINES = 100_000;

const secondsOf = ({ seconds }: Measurement): number => seconds;

function row(label: string, figures: string): void {
  console.log(`  ${label.padEnd(44)} ${figures}`);
}

function lines(): void {
  console.log('A generated project, from cold');
  const [small, large] = [100_000, 1_000_000].map((count) => {
    const measurement = measureCold(generatedProject(count));
    row(`${count.toLocaleString('en')} lines`, describe(measurement));
    return measurement.cpuSeconds;
  });
  row('ten times the lines', `${(large / small).toFixed(1)} times the CPU time`);
}

function shapes(): void {
  console.log('CPU time above that of one line: at the usual size, at ten times it, and their ratio');
  const column = (value: number, digits: number): string => value.toFixed(digits).padStart(6);
  for (const { name, size, files } of SHAPES) {
    // The ratio is one of small differences, so the three take turns, and meet the same load of the machine.
    const programs: Files[] = [{ 'main.py': 'print(1)\n' }, files(size), files(size * 10)];
    const rounds = Array.from({ length: SHAPE_RUNS }, () =>
      programs.map((each) => measureCold(each).cpuSeconds),
    );
    const typical = (value: (round: number[]) => number): number => median(rounds.map(value), Number);
    const [usual, large] = [1, 2].map((position) => typical((round) => round[position] - round[0]));
    const ratio = large / Math.max(usual, RESOLUTION_SECONDS);
    row(`${name} (${size})`, `${column(usual, 2)} s ${column(large, 2)} s ${column(ratio, 1)} times`);
  }
}

function edits(): void {
  console.log(`Edits of function bodies in an open project of ${EDITED_LINES.toLocaleString('en')} lines`);
  const machine = memoryMachine(generatedProject(EDITED_LINES));
  const project = new Project(machine, { folder: machine.cwd }, { useCache: true });
  const check = (): number => {
    const started = performance.now();
    project.refresh();
    for (const path of project.fileList.files) project.diagnostics(path);
    const milliseconds = performance.now() - started;
    project.save();
    return milliseconds;
  };
  check();
  const times: number[] = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    const index = (edit * 7) % moduleCount(EDITED_LINES);
    const text = moduleText(index).replace('total = 0', `total = start${edit} = ${edit}`);
    machine.fs.write(join(machine.cwd, modulePath(index)), text);
    times.push(check());
    if (edit % EDITS_PER_ROW !== 0) continue;
    collectGarbage();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    const megabytes = (heapUsed + arrayBuffers) / 2 ** 20;
    row(
      `after ${edit}`,
      `${median(times.splice(0), Number).toFixed(0)} ms an edit, ${megabytes.toFixed(0)} MB in use`,
    );
  }
}

/** Works on a copy, since it edits the file of median size. */
function folder(original: string): void {
  console.log(original);
  inScratchFolder({}, (scratch) => {
    const copy = join(scratch, basename(original));
    const isCopied = (path: string): boolean => !['.venv', 'node_modules'].includes(basename(path));
    cpSync(original, copy, { recursive: true, dereference: true, filter: isCopied });
    if (existsSync(join(original, '.venv')))
      symlinkSync(join(original, '.venv'), join(copy, '.venv'), 'junction');
    const { files } = new FileSelection(loadSetup(thisMachine(), { folder: copy })).list();
    const modules = files.filter((path) => path.endsWith('.py'));
    if (modules.length === 0) throw new Error(`${original} has no Python files to check.`);
    const edited = median(modules, (path) => statSync(path).size);
    const rounds = Array.from({ length: RUNS }, (_, round) => {
      const home = join(scratch, `.home${round}`);
      const [cold, warm] = [measureCheck(copy, home), measureCheck(copy, home)];
      if (warm.output !== cold.output)
        throw new Error('The warm run printed something else than the cold one.');
      appendFileSync(edited, `\ndef _added_${round}() -> int:\n    return ''\n`);
      return { cold, warm, 'one edit': measureCheck(copy, home) };
    });
    for (const kind of ['cold', 'warm', 'one edit'] as const)
      row(
        kind,
        describe(
          median(
            rounds.map((round) => round[kind]),
            secondsOf,
          ),
        ),
      );
  });
}

const PARTS = new Map(Object.entries({ lines, shapes, edits }));
const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : PARTS.keys()) {
  const part = PARTS.get(name);
  const path = resolve(process.env.INIT_CWD ?? '.', name);
  if (part) part();
  else if (existsSync(path)) folder(path);
  else {
    console.error(`${name} is neither a folder nor one of: ${[...PARTS.keys()].join(', ')}.`);
    process.exitCode = 2;
  }
}
