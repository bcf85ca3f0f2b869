/** Parses the files that a check is likely to need, in about the order in which it will need them. */
import { forEachStatement } from '../semantic/statements';
import { type Block, NodeKind } from '../syntax/ast';
import { encodeModule } from '../syntax/serialize';
import { isNotebookPath } from '../syntax/source-text';
import { isOnDisk } from './incremental/ledger';
import type { ProjectSetup } from './setup';
import { Source } from './source';
import { parseSource } from './source-store';

/** A tree is known by the hash of its source, so one of a file that has changed since is never used. */
export interface EncodedTree {
  readonly hash: string;
  readonly tree: Uint8Array<ArrayBuffer>;
}

/** A larger file may be beyond the parser's memory, which the checking thread knows how to report. */
const MAX_BYTES = 1024 * 1024;

function importedFiles({ resolver }: ProjectSetup, path: string, body: Block): string[] {
  const names: string[] = [];
  forEachStatement(body, (statement) => {
    if (statement.kind === NodeKind.Import) for (const { name } of statement.names) names.push(name.name);
    if (statement.kind !== NodeKind.ImportFrom) return;
    const from = resolver.absoluteName(path, statement.level, statement.module?.name ?? null);
    if (from !== null) names.push(from, ...statement.names.map(({ name }) => `${from}.${name.name}`));
  });
  return names.flatMap((name) => resolver.resolve(name, path)?.path ?? []).filter(isOnDisk);
}

/** Each file, what it imports, and what the packages among those import. A check seldom looks further. */
export function* parseAhead(setup: ProjectSetup, files: readonly string[]): Generator<EncodedTree> {
  const imports = new Map<string, readonly string[]>();
  for (const file of files) {
    const wanted = new Set([file]);
    // The set grows as it is walked.
    for (const path of wanted) {
      if (!imports.has(path)) {
        const source = Source.read(setup.machine.fs, path);
        const module = source.bytes.length > MAX_BYTES || isNotebookPath(path) ? null : parseSource(source);
        if (module) yield { hash: source.hash, tree: encodeModule(module) };
        imports.set(path, module ? importedFiles(setup, path, module.root.body) : []);
      }
      if (path === file || /__init__\.pyi?$/.test(path))
        for (const imported of imports.get(path) ?? []) wanted.add(imported);
    }
  }
}
