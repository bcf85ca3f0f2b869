/**
 * Starts web-tree-sitter synchronously. Its own start is asynchronous, but a file is parsed wherever
 * inference first needs it, and a run that the caches answer should not load a parser at all.
 *
 * So the library runs in a `vm` context with a promise queue of its own, which Node empties before
 * `runInContext` returns. It is handed both binaries, and has nothing else to wait for.
 */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import type { Parser } from 'web-tree-sitter';

/** The build copies the grammar here, below `out`, since npm may leave out the optional package that has it. */
export const GRAMMAR_PATH = join('parser', 'tree-sitter-python.wasm');

export function packagedGrammar(): string {
  return require.resolve('tree-sitter-python/tree-sitter-python.wasm');
}

/** `WebAssembly.instantiate` would compile in the background, and settle only in a later turn of the event loop. */
const START = `
WebAssembly.instantiate = async (bytes, imports) => {
  const compiled = new WebAssembly.Module(bytes);
  return { module: compiled, instance: new WebAssembly.Instance(compiled, imports) };
};
(async ({ Parser, Language }) => {
  await Parser.init({ wasmBinary: runtime });
  outcome.parser = new Parser().setLanguage(await Language.load(new Uint8Array(grammar)));
})(module.exports).catch((error) => (outcome.error = error));
`;

export function loadWasmParser(): Parser {
  const library = require.resolve('web-tree-sitter');
  const builtGrammar = join(__dirname, '..', GRAMMAR_PATH);
  const outcome: { parser?: Parser; error?: unknown } = {};
  const globals = {
    module: { exports: {} },
    console,
    performance,
    runtime: readFileSync(require.resolve('web-tree-sitter/tree-sitter.wasm')),
    grammar: readFileSync(existsSync(builtGrammar) ? builtGrammar : packagedGrammar()),
    outcome,
  };
  const context = createContext(globals, { microtaskMode: 'afterEvaluate' });
  // Inside a function, its names are quick local variables instead of properties of the context.
  runInContext(`(() => {${readFileSync(library, 'utf8')}\n})()`, context, library);
  runInContext(START, context);
  if (outcome.parser) return outcome.parser;
  throw new Error(`The WebAssembly parser did not start: ${String(outcome.error ?? 'it is still waiting')}`);
}
