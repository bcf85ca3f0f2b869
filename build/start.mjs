import { buildIfNeeded, installIfNeeded, ROOT, run } from './steps.mjs';
import { join } from 'node:path';

installIfNeeded();
buildIfNeeded();

// npm moves to the checkout, but a relative folder is meant from where the user stands.
const cwd = process.env.INIT_CWD ?? process.cwd();
process.exit(run(process.execPath, [join(ROOT, 'out/cli/tyscope.js'), ...process.argv.slice(2)], { cwd }));
