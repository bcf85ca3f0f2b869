/** Where a setting was written, and how to tell a person about a bad one. */
import type { Span } from '../syntax/ast';
import { LineIndex, type Position } from '../syntax/line-index';
import { type KeyPath, spanOfKey } from './toml';

/** From the weakest to the strongest. `machine` is what Tyscope keeps for a project on this machine alone. */
export type LayerKind = 'user' | 'project' | 'machine' | 'command-line';

export interface ConfigSource {
  readonly kind: LayerKind;
  /** Null for the command line. */
  readonly file: string | null;
  /** The file's TOML, without a byte order mark; empty when there is none. */
  readonly text: string;
  /** The keys that lead to ty's settings in the file: `tool.ty`, or none. */
  readonly prefix: KeyPath;
  /** The folder that relative paths and patterns start from. */
  readonly base: string;
}

export interface Origin {
  readonly source: ConfigSource;
  /** Below the source's prefix. */
  readonly key: KeyPath;
  /** The place in the source's text, where no key leads to it. */
  readonly span?: Span;
}

export interface Sourced<Value> {
  readonly value: Value;
  readonly origin: Origin;
}

export interface FilePlace extends Span, Position {
  readonly file: string;
  /** The line as it was read, which may be from an unsaved draft. */
  readonly lineText: string;
}

export function placeAt(file: string, text: string, span: Span): FilePlace {
  const lines = new LineIndex(text);
  const position = lines.positionOf(span.start);
  return { file, ...span, ...position, lineText: lines.lineText(position.line) };
}

/** Null when the setting is not in a TOML file. */
export function placeOf({ source, key, span }: Origin): FilePlace | null {
  if (source.file === null || source.text === '') return null;
  return placeAt(source.file, source.text, span ?? spanOfKey(source.text, [...source.prefix, ...key]));
}

/** Such as "`src.exclude` in pyproject.toml, line 12". `show` shortens a path. */
export function describeOrigin(origin: Origin, show: (path: string) => string): string {
  const key = origin.key.filter(
    (part, position) => typeof part === 'string' || position < origin.key.length - 1,
  );
  const place = placeOf(origin);
  if (place) return `\`${key.join('.')}\` in ${show(place.file)}, line ${place.line}`;
  return origin.source.kind === 'machine' ? "Tyscope's settings on this machine" : 'the command line';
}

export interface ConfigWarning {
  readonly name:
    | 'unknown-rule'
    | 'renamed-rule'
    | 'invalid-script-metadata'
    | 'unknown-setting'
    | 'deprecated-setting'
    | 'invalid-setting'
    | 'empty-include';
  readonly message: string;
  readonly origin: Origin;
}

/** A project cannot be checked as it is set up. The message starts with the place, when there is one. */
export class SetupError extends Error {
  constructor(
    readonly reason: string,
    readonly place: FilePlace | null = null,
  ) {
    super(place ? `${place.file}:${place.line}:${place.column}: ${reason}` : reason);
  }
}
