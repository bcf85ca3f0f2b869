// Starts the bundle beside it. V8's bytecode for all of it is kept between runs, which saves parsing the
// bundle and compiling each function again.
'use strict';
const fs = require('node:fs');
const { basename, join } = require('node:path');
const { Script } = require('node:vm');

/** The build puts the hash of all its bundles here. */
const BUILD = 'BUILD_HASH';

const name = basename(__filename, '.js');
const filename = join(__dirname, `${name}.bundle.js`);
const source = fs.readFileSync(filename, 'latin1');
const cacheFolder = join(__dirname, 'code-cache');
// V8 checks its own flags, but of the source only the length: the name holds the build's hash.
const cacheFile = join(cacheFolder, [name, BUILD, process.arch, process.versions.v8].join('-'));

/** Null when `work` throws, as it does in a read-only installation. */
function attempt(work) {
  try {
    return work();
  } catch {
    return null;
  }
}

function compileAndKeep() {
  fs.mkdirSync(cacheFolder, { recursive: true });
  fs.accessSync(cacheFolder, fs.constants.W_OK);
  const { setFlagsFromString } = require('node:v8');
  // V8 otherwise compiles a function at its first call, and the next run may call others than this one.
  setFlagsFromString('--no-lazy');
  const script = attempt(() => new Script(source, { filename }));
  setFlagsFromString('--lazy');
  const temporary = `${cacheFile}.${process.pid}.${Math.random()}`;
  attempt(() => {
    fs.writeFileSync(temporary, script.createCachedData());
    fs.renameSync(temporary, cacheFile);
  });
  fs.rmSync(temporary, { force: true });
  return script;
}

function load() {
  const cachedData = attempt(() => fs.readFileSync(cacheFile));
  if (cachedData === null) return attempt(compileAndKeep) ?? new Script(source, { filename });
  const script = new Script(source, { filename, cachedData });
  // It was made under other flags. V8 has compiled the source by now, so the next run makes a new one.
  if (script.cachedDataRejected) attempt(() => fs.rmSync(cacheFile));
  return script;
}

load().runInThisContext()(exports, require, module, __filename, __dirname);
