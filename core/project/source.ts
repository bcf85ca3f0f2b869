import { createHash } from 'node:crypto';
import { type FileSystem, messageOf } from '../files/file-system';
import { LineIndex } from '../syntax/line-index';
import { decodeSource, sizeLimitFor, type SourceText } from '../syntax/source-text';

/** Two writes within this many milliseconds may leave the same stamp, on the coarsest file systems. */
const CLOCK_TICK = 2000;

export function hashOf(content: Uint8Array | string): string {
  return createHash('sha1').update(content).digest('base64url');
}

/** A file as it was at one moment. */
export class Source {
  private hashed: string | null = null;
  private decoded: SourceText | null = null;
  private indexed: LineIndex | null = null;

  constructor(
    readonly path: string,
    readonly bytes: Uint8Array,
    /** Why the system would not give the file's bytes. */
    readonly fault: string | null = null,
    /** While the file has this stamp it has this content. Null when no stamp can vouch for that. */
    readonly stamp: string | null = null,
    /** More than there are `bytes` when the file is too large to be read. */
    private readonly size = bytes.length,
  ) {}

  static read(fs: FileSystem, path: string): Source {
    try {
      const stamp = fs.stamp(path);
      const isSettled = stamp !== null && Date.now() - stamp.changedAt > CLOCK_TICK;
      const id = isSettled ? stamp.id : null;
      if (stamp !== null && stamp.size > sizeLimitFor(path))
        return new Source(path, new Uint8Array(0), null, id, stamp.size);
      return new Source(path, fs.read(path), null, id);
    } catch (error) {
      return new Source(path, new Uint8Array(0), messageOf(error));
    }
  }

  static alreadyRead(path: string, bytes: Uint8Array, stamp: string | null, hash: string): Source {
    const source = new Source(path, bytes, null, stamp);
    source.hashed = hash;
    return source;
  }

  /** Equal for equal content. */
  get hash(): string {
    return (this.hashed ??=
      this.fault ?? hashOf(this.size > this.bytes.length ? `\0${this.size}` : this.bytes));
  }

  get content(): SourceText {
    return (this.decoded ??= decodeSource(this.bytes, this.path, this.size));
  }

  get lines(): LineIndex {
    return (this.indexed ??= new LineIndex(this.content.text));
  }
}
