// Starts the bundle beside it. V8's compiled code is kept between runs, which saves parsing the
// bundle and compiling each function again.
/* eslint-disable @typescript-eslint/no-require-imports */
'use strict';
const fs = require('node:fs');
const { basename, join } = require('node:path');
const { Script } = require('node:vm');

const bundle = join(__dirname, `${basename(__filename, '.js')}.bundle.js`);
const source = fs.readFileSync(bundle, 'latin1');
// V8 checks its own version and flags, but of the source only the length: the name holds its hash.
const cacheFile = join(
  __dirname,
  'code-cache',
  `${source.slice(-16)}-${process.arch}-${process.versions.v8}`,
);

function readCache() {
  try {
    return fs.readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

function writeCache() {
  const temporary = `${cacheFile}.${process.pid}`;
  try {
    fs.mkdirSync(join(__dirname, 'code-cache'), { recursive: true });
    fs.writeFileSync(temporary, script.createCachedData());
    fs.renameSync(temporary, cacheFile);
  } catch {
    // A read-only installation runs without the cache.
  }
}

const cachedData = readCache();
const script = new Script(source, { filename: bundle, cachedData });
// Only a check compiles the functions that are worth keeping.
if ((cachedData === undefined || script.cachedDataRejected) && process.argv.includes('check')) {
  process.once('exit', writeCache);
}
script.runInThisContext()(exports, require, module, __filename, __dirname);
