/** What each report's check read of other files. Each distinct read has a number, and a report has a list of those. */
import { Part, type Read } from '../../semantic/reads';

type Heading = [
  count: number,
  parts: [path: string, parts: string[], numbers: number[]][],
  lists: [path: string, bytes: number][],
];

/** Ascending numbers, as the differences between them in seven bits a byte. */
function pack(numbers: readonly number[]): Uint8Array {
  const bytes: number[] = [];
  let last = -1;
  for (const number of new Uint32Array(numbers).sort()) {
    if (number === last) continue;
    let rest = number - last;
    for (; rest >= 0x80; rest >>>= 7) bytes.push(rest | 0x80);
    bytes.push(rest);
    last = number;
  }
  return new Uint8Array(bytes);
}

function unpack(bytes: Uint8Array): number[] {
  const numbers: number[] = [];
  for (let at = 0, last = -1; at < bytes.length; numbers.push(last)) {
    for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) last += ((byte = bytes[at++]) & 0x7f) << shift;
  }
  return numbers;
}

/** A bundle of reads is numbered like a part of no file. Its name holds its list, so equal bundles are one. */
const BUNDLES = '';

function nameOfBundle(numbers: readonly number[]): string {
  return Part.Bundle + Buffer.from(pack(numbers)).toString('base64');
}

/** The parts of one file that have been read, and their numbers. */
class PartNumbers {
  private index: Map<string, number> | null = null;

  constructor(
    readonly parts: string[] = [],
    readonly numbers: number[] = [],
  ) {}

  /** A part that is new gets the number `next`. */
  numberOf(part: string, next: number): number {
    this.index ??= new Map(this.parts.map((each, position) => [each, this.numbers[position]]));
    const known = this.index.get(part);
    if (known !== undefined) return known;
    this.index.set(part, next);
    this.parts.push(part);
    this.numbers.push(next);
    return next;
  }
}

export class Dependencies {
  private count = 0;
  private readonly parts = new Map<string, PartNumbers>();
  /** Spares looking up the path and the part of a read that has been met before. */
  private readonly known = new WeakMap<Read, number>();
  private readonly lists = new Map<string, Uint8Array>();
  /** The list of each bundle, by its number. */
  private readonly bundles = new Map<number, number[]>();

  /** Reads what `encode` wrote. */
  static decode(bytes: Uint8Array): Dependencies {
    const dependencies = new Dependencies();
    let offset = bytes.indexOf(10) + 1;
    const [count, parts, lists]: Heading = JSON.parse(new TextDecoder().decode(bytes.subarray(0, offset)));
    dependencies.count = count;
    for (const [path, names, numbers] of parts) dependencies.parts.set(path, new PartNumbers(names, numbers));
    for (const [part, number] of dependencies.partsOf(BUNDLES))
      if (part[0] === Part.Bundle)
        dependencies.bundles.set(number, unpack(Buffer.from(part.slice(1), 'base64')));
    for (const [path, length] of lists)
      dependencies.lists.set(path, bytes.subarray(offset, (offset += length)));
    return dependencies;
  }

  encode(): Uint8Array {
    const heading: Heading = [
      this.count,
      [...this.parts].map(([path, { parts, numbers }]) => [path, parts, numbers]),
      [...this.lists].map(([path, list]) => [path, list.length]),
    ];
    return Buffer.concat([Buffer.from(`${JSON.stringify(heading)}\n`), ...this.lists.values()]);
  }

  /** Replaces a report's reads. Those of its own file are left out, since any change there has it checked again. */
  set(path: string, reads: readonly Read[]): void {
    this.lists.set(path, pack(this.numbersOf(path, reads)));
  }

  add(path: string, reads: readonly Read[]): void {
    this.lists.set(
      path,
      pack([...unpack(this.lists.get(path) ?? new Uint8Array()), ...this.numbersOf(path, reads)]),
    );
  }

  delete(path: string): void {
    this.lists.delete(path);
  }

  /** Whether a report's reads are known. */
  has(path: string): boolean {
    return this.lists.has(path);
  }

  /** The numbers of a report's reads, with the bundles opened. Null when they are not known. */
  of(path: string): number[] | null {
    const list = this.lists.get(path);
    if (list === undefined) return null;
    if (this.bundles.size === 0) return unpack(list);
    const numbers = new Set(unpack(list));
    // The iteration also meets the numbers that it adds.
    for (const number of numbers) for (const inner of this.bundles.get(number) ?? []) numbers.add(inner);
    return [...numbers].filter((number) => !this.bundles.has(number));
  }

  /** Each part of a file that any check has read, with its number. */
  partsOf(path: string): [part: string, number: number][] {
    const { parts, numbers } = this.parts.get(path) ?? new PartNumbers();
    return parts.map((part, position) => [part, numbers[position]]);
  }

  /** A report's reads as sorted lines, to compare or to show. */
  describe(path: string): string[] {
    const own = new Set(this.of(path));
    const others = [...this.parts.keys()].filter((other) => other !== path);
    const lines = others.flatMap((other) =>
      this.partsOf(other).flatMap(([part, number]) => (own.has(number) ? [`${other} ${part}`] : [])),
    );
    return lines.sort();
  }

  private numbersOf(reader: string, reads: readonly Read[]): number[] {
    const numbers: number[] = [];
    for (const read of reads)
      if (read.path !== reader) numbers.push(this.known.get(read) ?? this.numberOf(read));
    return numbers;
  }

  private numberOf(read: Read): number {
    let parts = this.parts.get(read.path);
    if (parts === undefined) this.parts.set(read.path, (parts = new PartNumbers()));
    const bundled = read.bundled?.map((inner) => this.known.get(inner) ?? this.numberOf(inner));
    const number = parts.numberOf(bundled ? nameOfBundle(bundled) : read.part, this.count);
    if (number === this.count) this.count++;
    if (bundled) this.bundles.set(number, bundled);
    this.known.set(read, number);
    return number;
  }
}
