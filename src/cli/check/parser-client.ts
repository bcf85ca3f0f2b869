/**
 * The checking thread's end of the link to the main thread, which parses for it. The checker waits for
 * a tree that has not arrived: a parser that V8 has optimised beats one that has hardly run.
 */
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { EncodedTree, ParsingPlan } from '../../../core/project/parse-ahead';
import type { Project } from '../../../core/project/project';
import type { Source } from '../../../core/project/source';
import { treeKey } from '../../../core/project/source-store';

export interface ParserLink {
  readonly port: MessagePort;
  /** Counts the trees that have been sent. */
  readonly sent: Int32Array;
  /** How many new files make the link worth using. */
  readonly minFiles: number;
}

/** A file that the checker is waiting for. */
export interface Demand {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly skims: boolean;
}

export type ParserRequest = { readonly plan: ParsingPlan } | { readonly demand: Demand };

export class ParserClient {
  private readonly arrived = new Map<string, Uint8Array | null>();

  constructor(private readonly link: ParserLink) {}

  /** Has the project's files parsed by the other thread, if enough of them are new. */
  serve(project: Project): void {
    const checked = project.fileList.files;
    const files = checked.filter((path) => !project.hasSeen(path));
    if (files.length < this.link.minFiles) return;
    this.send({ plan: { request: project.setup.request, checked, files } });
    project.sources.otherParser = (source, skims) => this.treeOf(source, skims);
  }

  close(): void {
    this.link.port.close();
  }

  private treeOf(source: Source, skims: boolean): Uint8Array | null {
    // A file that is too large to be read has no bytes either, and they would not give its hash.
    if (source.bytes.length === 0) return null;
    const key = treeKey(source, skims);
    let seen = this.receive();
    if (!this.arrived.has(key)) this.send({ demand: { path: source.path, bytes: source.bytes, skims } });
    while (!this.arrived.has(key)) {
      Atomics.wait(this.link.sent, 0, seen);
      seen = this.receive();
    }
    return this.arrived.get(key) ?? null;
  }

  /** Returns how many trees had been sent before it began. */
  private receive(): number {
    const sent = Atomics.load(this.link.sent, 0);
    for (let next; (next = receiveMessageOnPort(this.link.port));) {
      const { key, tree }: EncodedTree = next.message;
      this.arrived.set(key, tree);
    }
    return sent;
  }

  private send(request: ParserRequest): void {
    this.link.port.postMessage(request);
  }
}
