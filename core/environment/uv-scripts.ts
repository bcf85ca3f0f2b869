/** Where uv keeps the environment of a PEP 723 script: in its cache, under the script's name and a hash of its path. */
import type { Machine } from '../files/file-system';
import { cacheHome } from '../files/paths';

const WORD_BYTES = 8;
const MAX_NAME_LENGTH = 100;

function wrap(value: bigint): bigint {
  return BigInt.asUintN(64, value);
}

function littleEndian(value: bigint): Buffer {
  const bytes = Buffer.alloc(WORD_BYTES);
  bytes.writeBigUInt64LE(value);
  return bytes;
}

function diffuse(value: bigint): bigint {
  const factor = 0x6eed0e9da4d94a4fn;
  const mixed = wrap(value * factor);
  return wrap((mixed ^ ((mixed >> 32n) >> (mixed >> 60n))) * factor);
}

/** SeaHash, with its standard seeds. */
function seaHash(bytes: Buffer): bigint {
  const lanes = [0x16f11fe89b0d677cn, 0xb480a793d8e6c86cn, 0x6fe2e5aaf078ebc9n, 0x14f994a4c5259381n];
  const padded = Buffer.concat([bytes, Buffer.alloc(WORD_BYTES)]);
  for (let at = 0; at < bytes.length; at += WORD_BYTES) {
    const lane = (at / WORD_BYTES) % lanes.length;
    lanes[lane] = diffuse(lanes[lane] ^ padded.readBigUInt64LE(at));
  }
  return diffuse(lanes.reduce((all, lane) => all ^ lane, BigInt(bytes.length)));
}

/** Rust hashes a path as its names without separators, and then a number that is made of their lengths. */
function pathBytes({ fs }: Machine, path: string): Buffer {
  const drive = /^([a-z]):/i.exec(fs.paths.parse(path).root)?.[1];
  const names = path
    .slice(drive ? 2 : 0)
    .split(fs.paths.sep)
    .filter((name) => name !== '')
    .map((name) => Buffer.from(name));
  const lengths = names.reduce((bits, { length }) => {
    const sum = wrap(bits + BigInt(length));
    return wrap((sum >> 2n) | (sum << 62n));
  }, 0n);
  // A drive is the variant numbered 5 among the prefixes of a Windows path.
  const prefix = drive ? [littleEndian(5n), Buffer.from(drive.toUpperCase())] : [];
  return Buffer.concat([...prefix, ...names, littleEndian(lengths)]);
}

/** The folder need not exist. */
export function uvScriptEnvironment(machine: Machine, script: string): string {
  const { fs, platform, variables } = machine;
  const usual =
    platform === 'win32'
      ? [cacheHome(machine), 'uv', 'cache']
      : [cacheHome({ ...machine, platform: 'linux' }), 'uv'];
  const words =
    fs.paths
      .parse(script)
      .name.toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  const hash = littleEndian(seaHash(pathBytes(machine, script))).toString('hex');
  const name = [words.join('-').slice(0, MAX_NAME_LENGTH), hash].filter(Boolean).join('-');
  return fs.paths.resolve(
    machine.cwd,
    variables.UV_CACHE_DIR || fs.paths.join(...usual),
    'environments-v2',
    name,
  );
}
