import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildIfNeeded, installIfNeeded, packageFile, ROOT, run } from './steps.mjs';
import { ensureSystemPackages, lacksDisplay } from './system-packages.mjs';

const REPORTS = join(ROOT, 'test-results');

/** A runner that fails without naming a failed test still counts as one failure. */
function tally(exitCode, report, count) {
  const { passed, failed } = existsSync(report)
    ? count(JSON.parse(readFileSync(report, 'utf8')))
    : { passed: 0, failed: 1 };
  return { passed, failed: exitCode === 0 ? failed : Math.max(failed, 1) };
}

function runUnitTests() {
  const report = join(REPORTS, 'unit.json');
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
  const code = run(process.execPath, [packageFile('vitest/vitest.mjs'), 'run', ...reporters]);
  return tally(code, report, (json) => ({ passed: json.numPassedTests, failed: json.numFailedTests }));
}

function runAppTests(project, files) {
  const report = join(REPORTS, 'app.json');
  const playwright = [
    process.execPath,
    packageFile('@playwright/test/cli.js'),
    'test',
    `--project=${project}`,
    '--reporter=list,json',
    ...files,
  ];
  const display = lacksDisplay()
    ? ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1600x1000x24']
    : [];
  const [command, ...args] = [...display, ...playwright];
  const code = run(command, args, { env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_NAME: report } });
  return tally(code, report, ({ stats }) => ({
    passed: stats.expected + stats.flaky,
    failed: stats.unexpected,
  }));
}

const release = process.argv.includes('--release');
installIfNeeded();
ensureSystemPackages({ withWine: release });
buildIfNeeded();
rmSync(REPORTS, { recursive: true, force: true });
mkdirSync(REPORTS);

const unit = release ? { passed: 0, failed: 0 } : runUnitTests();
// The release tests are slow, so words after the flag choose among their files.
const chosen = process.argv.slice(2).filter((word) => word !== '--release');
const app = release ? runAppTests('release', chosen) : runAppTests('app', []);
const failed = unit.failed + app.failed;
console.log(`${unit.passed + app.passed} passed, ${failed} failed`);
process.exit(failed === 0 ? 0 : 1);
