// Starts the bundle beside it. V8's compiled code is kept between runs, which saves parsing the
// bundle and compiling each function again.
'use strict';
const fs = require('node:fs');
const { basename, join } = require('node:path');
const { Script } = require('node:vm');
const { isMainThread } = require('node:worker_threads');

/** A run this long has compiled most of the code, and hardly notices the time that saving it takes. */
const LONG_RUN_MS = 1500;

/** The build puts the hash of all its bundles here. */
const BUILD = 'BUILD_HASH';

const bundle = join(__dirname, `${basename(__filename, '.js')}.bundle.js`);
const source = fs.readFileSync(bundle, 'latin1');
// V8 checks its own flags, but of the source only the length: the name holds the build's hash.
// A check runs other functions than the other commands do, so it has a cache of its own.
const cacheName = [
  basename(__filename, '.js'),
  BUILD,
  process.arch,
  process.versions.v8,
  process.argv[2] === 'check' ? 'check' : 'other',
].join('-');
const cacheFile = join(__dirname, 'code-cache', cacheName);

/** Exists once a long run has found little to add, which spares later runs the attempt. */
const completeMark = `${cacheFile}.complete`;

function readCache() {
  try {
    return fs.readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

function engineTag() {
  return require('node:v8').cachedDataVersionTag();
}

function updateCache() {
  if (keptBytes > 0 && (isMainThread || Date.now() - started < LONG_RUN_MS || fs.existsSync(completeMark)))
    return;
  // Code saved after a change of flags would be refused at the next start.
  if (keptBytes === 0 && engineTag() !== tagAtStart) return;
  const temporary = `${cacheFile}.${process.pid}.${Math.random()}`;
  try {
    fs.mkdirSync(join(__dirname, 'code-cache'), { recursive: true });
    const compiled = script.createCachedData();
    if (compiled.length <= keptBytes * 1.05) return fs.writeFileSync(completeMark, '');
    fs.writeFileSync(temporary, compiled);
    fs.renameSync(temporary, cacheFile);
  } catch {
    // A read-only installation runs without the cache.
  }
}

const started = Date.now();
const cachedData = readCache();
const script = new Script(source, { filename: bundle, cachedData });
const keptBytes = script.cachedDataRejected ? 0 : (cachedData?.length ?? 0);
const tagAtStart = keptBytes === 0 ? engineTag() : null;
process.once('exit', updateCache);
script.runInThisContext()(exports, require, module, __filename, __dirname);
