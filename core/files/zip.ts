import type { FileSystem } from './file-system';

const MAX_ARCHIVE_BYTES = 256 * 1024 * 1024;
const ENTRY_SIGNATURE = Buffer.from('PK\x01\x02', 'latin1');
/** The fixed part of an entry in the central directory, and where in it the name's length stands. */
const ENTRY_BYTES = 46;
const NAME_LENGTH_AT = 28;

/** The paths in a zip archive, with `/`. Nothing is unpacked. Empty for any other file. */
export function namesInArchive(fs: FileSystem, file: string): ReadonlySet<string> {
  const names = new Set<string>();
  if ((fs.stamp(file)?.size ?? Infinity) > MAX_ARCHIVE_BYTES) return names;
  let bytes: Buffer;
  try {
    bytes = Buffer.from(fs.read(file));
  } catch {
    return names;
  }
  let at = bytes.indexOf(ENTRY_SIGNATURE);
  for (; at >= 0 && at + ENTRY_BYTES <= bytes.length; at = bytes.indexOf(ENTRY_SIGNATURE, at + 1)) {
    const start = at + ENTRY_BYTES;
    names.add(bytes.toString('utf8', start, start + bytes.readUInt16LE(at + NAME_LENGTH_AT)));
  }
  return names;
}
