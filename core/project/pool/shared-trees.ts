/**
 * Sources and their encoded trees in memory that all threads see, so that a file is parsed once. Records are
 * only ever added. Two threads may parse a file at the same moment, and a full store takes no more; both cost only time.
 */
import type { PackedSource } from '../incremental/disk-cache';
import { Source } from '../source';

/** The header is the number of slots taken, the bytes taken, and then for each slot where its record starts. */
const [SLOTS_TAKEN, BYTES_TAKEN, FIRST_SLOT] = [0, 1, 2];
const MAX_RECORDS = 1 << 16;
const HEADER_BYTES = (FIRST_SLOT + MAX_RECORDS) * Int32Array.BYTES_PER_ELEMENT;
/** A record starts with the lengths of its label, its source and its tree. */
const LENGTHS_BYTES = 12;
/** Enough for some four million lines. */
const BYTES = 256 * 1024 * 1024;

type Label = [key: string, path: string, stamp: string | null, hash: string];

/** The system provides the pages only as they are written. */
export function createTreeMemory(): SharedArrayBuffer {
  return new SharedArrayBuffer(BYTES);
}

export class SharedTrees {
  private readonly header: Int32Array;
  private readonly bytes: Buffer;
  private readonly records = new Map<string, PackedSource>();
  private readonly labels = new Map<string, Label>();
  /** Slots that were taken, but not yet filled, when they were last looked at. */
  private unread: number[] = [];
  private slotsSeen = 0;

  constructor(readonly memory: SharedArrayBuffer) {
    this.header = new Int32Array(memory, 0, FIRST_SLOT + MAX_RECORDS);
    this.bytes = Buffer.from(memory);
  }

  get(key: string): PackedSource | null {
    return this.records.get(key) ?? this.all().get(key) ?? null;
  }

  /** The file as another thread has read it, if one has. */
  sourceAt(path: string): Source | null {
    if (!this.labels.has(path)) this.all();
    const label = this.labels.get(path);
    const record = label && this.records.get(label[0]);
    // A copy, since a view of shared memory cannot be sent to another process.
    return record ? Source.alreadyRead(path, Buffer.from(record.bytes), label[2], label[3]) : null;
  }

  /** False when the store is full. */
  add(key: string, source: Source, tree: Uint8Array): boolean {
    const { header, bytes } = this;
    const label: Label = [key, source.path, source.stamp, source.hash];
    const parts = [Buffer.from(JSON.stringify(label)), source.bytes, tree];
    const size = parts.reduce((sum, { length }) => sum + length, LENGTHS_BYTES);
    const fits = (taken: number): boolean => HEADER_BYTES + taken + size <= bytes.length;
    if (!fits(Atomics.load(header, BYTES_TAKEN))) return false;
    const taken = Atomics.add(header, BYTES_TAKEN, size);
    const slot = fits(taken) ? Atomics.add(header, SLOTS_TAKEN, 1) : MAX_RECORDS;
    if (slot >= MAX_RECORDS) return false;
    const start = HEADER_BYTES + taken;
    let end = start + LENGTHS_BYTES;
    for (const [position, part] of parts.entries()) {
      bytes.writeUInt32LE(part.length, start + 4 * position);
      bytes.set(part, end);
      end += part.length;
    }
    // Only this makes the record visible.
    Atomics.store(header, FIRST_SLOT + slot, start);
    return true;
  }

  all(): ReadonlyMap<string, PackedSource> {
    const taken = Math.min(MAX_RECORDS, Atomics.load(this.header, SLOTS_TAKEN));
    while (this.slotsSeen < taken) this.unread.push(this.slotsSeen++);
    this.unread = this.unread.filter((slot) => !this.read(slot));
    return this.records;
  }

  private read(slot: number): boolean {
    const start = Atomics.load(this.header, FIRST_SLOT + slot);
    if (start === 0) return false;
    let end = start + LENGTHS_BYTES;
    const [written, bytes, tree] = [0, 4, 8].map((at) =>
      this.bytes.subarray(end, (end += this.bytes.readUInt32LE(start + at))),
    );
    const label: Label = JSON.parse(written.toString());
    this.records.set(label[0], { bytes, tree });
    this.labels.set(label[1], label);
    return true;
  }
}
