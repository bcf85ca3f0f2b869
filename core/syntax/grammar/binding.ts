/**
 * Loads tree-sitter with Python's grammar. The native binding is the quicker one, but its prebuilt
 * binary needs a recent C++ library, and npm may not be able or allowed to compile another.
 * The WebAssembly build of the same parser runs anywhere.
 */
import type NativeParser from 'tree-sitter';
import { loadWasmParser } from './wasm';

/** What the cursors of both bindings have in common. Indexes count UTF-16 units. */
export interface Cursor {
  readonly nodeTypeId: number;
  readonly nodeType: string;
  readonly nodeIsNamed: boolean;
  readonly startIndex: number;
  readonly endIndex: number;
  gotoFirstChild(): boolean;
  gotoNextSibling(): boolean;
  gotoParent(): boolean;
}

/** Calls `read` with a cursor at the root, which lasts only for that call. Null if the text has an error. */
export type Binding = <Result>(text: string, read: (cursor: Cursor) => Result) => Result | null;

/** Null where the binding is not installed, or its binary does not load. */
export function nativeBinding(): Binding | null {
  let parser: NativeParser;
  try {
    /* eslint-disable @typescript-eslint/no-require-imports */
    const TreeSitter: typeof NativeParser = require('tree-sitter');
    const python: NativeParser.Language = require('tree-sitter-python');
    /* eslint-enable @typescript-eslint/no-require-imports */
    parser = new TreeSitter();
    // Without node types the binding skips generating a class for each, which only its node API uses.
    parser.setLanguage({ ...python, nodeTypeInfo: [] });
  } catch {
    return null;
  }
  return (text, read) => {
    const root = parser.parse(text, null, { bufferSize: text.length + 1 }).rootNode;
    return root.hasError ? null : read(root.walk());
  };
}

export function wasmBinding(): Binding {
  let idle: ReturnType<typeof loadWasmParser> | null = null;
  return (text, read) => {
    // An exception, such as a stack overflow, can leave the parser halfway through a text.
    // So it is put back only after a call that ended well, and otherwise a new one is loaded.
    const parser = idle ?? loadWasmParser();
    idle = null;
    const tree = parser.parse(text);
    if (tree === null) throw new Error('The WebAssembly parser gave no tree.');
    const cursor = tree.rootNode.hasError ? null : tree.walk();
    const result = cursor && read(cursor);
    // The garbage collector does not see WebAssembly's memory.
    cursor?.delete();
    tree.delete();
    idle = parser;
    return result;
  };
}

/** On Windows the native binding is used only on request: under Wine it crashes the process, which cannot be caught. */
export function loadBinding(): Binding {
  const wanted = process.env.TYSCOPE_PARSER || (process.platform === 'win32' ? 'wasm' : 'native');
  return (wanted === 'wasm' ? null : nativeBinding()) ?? wasmBinding();
}
