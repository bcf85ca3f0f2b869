/** The binary form of a parsed module, for the bundled stubs, the disk cache and other threads. */
import { readModule } from './binary/reader';
import { ModuleWriter } from './binary/writer';
import type { ParsedModule } from './parsed-module';

/** Raise it whenever the tree or its encoding changes. */
const FORMAT_VERSION = 4;

/** The version, the length of the tables and the length of the stream. */
const HEADER_BYTES = 12;

/** The result owns its buffer, so it can be transferred. */
export function encodeModule(module: ParsedModule): Uint8Array<ArrayBuffer> {
  const { tables, stream } = new ModuleWriter().write(module);
  const tableBytes = Buffer.byteLength(tables);
  const bytes = new Uint8Array(HEADER_BYTES + tableBytes + stream.length);
  const view = Buffer.from(bytes.buffer);
  view.writeUInt32LE(FORMAT_VERSION, 0);
  view.writeUInt32LE(tableBytes, 4);
  view.writeUInt32LE(stream.length, 8);
  view.write(tables, HEADER_BYTES);
  bytes.set(stream, HEADER_BYTES + tableBytes);
  return bytes;
}

/** Throws on bytes of another version or length. The result holds on to `bytes`, which must not change. */
export function decodeModule(bytes: Uint8Array): ParsedModule {
  const view = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const streamStart = HEADER_BYTES + view.readUInt32LE(4);
  if (view.readUInt32LE(0) !== FORMAT_VERSION || streamStart + view.readUInt32LE(8) !== bytes.length) {
    throw new Error('These bytes are not a module encoded by this version of Tyscope.');
  }
  const stream = new Uint8Array(bytes.buffer, bytes.byteOffset + streamStart, bytes.length - streamStart);
  return readModule(view.toString('utf8', HEADER_BYTES, streamStart), stream);
}
