// A first form of the command line.
import { resolve } from 'node:path';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { compareDiagnostics, diagnosticOfWarning } from '../../core/diagnostics/diagnostic';
import { formatConcise, formatFull } from '../../core/diagnostics/formats/text';
import { thisMachine } from '../../core/files/node-file-system';
import { shownFrom } from '../../core/files/paths';
import { Project } from '../../core/project/project';

function check(args: string[]): void {
  const machine = thisMachine();
  const paths: string[] = [];
  const options: Record<string, unknown>[] = [];
  let isConcise = false;
  for (let arg = args.shift(); arg !== undefined; arg = args.shift()) {
    if (arg === '--output-format') isConcise = args.shift() === 'concise';
    else if (/^--python(-version|-platform)?$/.test(arg))
      options.push({ environment: { [arg.slice(2)]: args.shift() } });
    else if (/^--(error|warn|ignore)$/.test(arg))
      options.push({ rules: { [args.shift() ?? '']: arg.slice(2) } });
    else if (!arg.startsWith('-')) paths.push(resolve(arg));
  }
  const project = new Project(machine, { folder: machine.cwd, paths, options });
  const diagnostics = [
    ...project.setup.configuration.warnings.map(diagnosticOfWarning),
    ...project.fileList.files.flatMap((path) => project.diagnostics(path)),
  ].sort(compareDiagnostics);
  const context = {
    show: (path: string) => shownFrom(machine.fs.paths, machine.cwd, path),
    linesOf: (path: string) => project.source(path).lines,
    hasColor: false,
  };
  const panics = diagnostics.filter(({ rule }) => rule === 'panic');
  if (process.env.TYSCOPE_DEBUG) for (const { hints } of panics) console.error(hints?.join('\n'));
  console.log(
    diagnostics.map((diagnostic) => (isConcise ? formatConcise : formatFull)(diagnostic, context)).join(''),
  );
  process.exitCode =
    panics.length > 0 ? 101 : Number(diagnostics.some(({ severity }) => severity === 'error'));
}

if (isMainThread) {
  new Worker(__filename, { workerData: process.argv.slice(3), resourceLimits: { stackSizeMb: 256 } }).on(
    'exit',
    (code) => {
      process.exitCode = code;
    },
  );
} else check(workerData);
