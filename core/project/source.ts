import { createHash } from 'node:crypto';
import { type FileSystem, messageOf } from '../files/file-system';
import { LineIndex } from '../syntax/line-index';
import { decodeSource, type SourceText } from '../syntax/source-text';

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
  ) {}

  static read(fs: FileSystem, path: string): Source {
    try {
      return new Source(path, fs.read(path));
    } catch (error) {
      return new Source(path, new Uint8Array(0), messageOf(error));
    }
  }

  /** Equal for equal content. */
  get hash(): string {
    return (this.hashed ??= this.fault ?? createHash('sha1').update(this.bytes).digest('base64url'));
  }

  get content(): SourceText {
    return (this.decoded ??= decodeSource(this.bytes, this.path));
  }

  get lines(): LineIndex {
    return (this.indexed ??= new LineIndex(this.content.text));
  }
}
