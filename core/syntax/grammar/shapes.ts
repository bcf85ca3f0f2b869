/**
 * tree-sitter parses a phrase by its shape: the phrase with every operand spelled `a`. So
 * `total = price * len(items)` is parsed as `a = a * a`, and what is between the brackets is another
 * phrase. A project repeats a few thousand shapes, so each is parsed once and its tree is kept.
 * No node of tree-sitter's leaves this module.
 */
import { KEYWORDS, Token } from '../scanning/tokens';
import { type Binding, type Cursor, loadBinding } from './binding';

/** The grammar's named nodes that lowering tells apart, spelled as the grammar does. */
// prettier-ignore
export enum Form {
  other, identifier, attribute, call, subscript, slice, await, unary_operator, not_operator, binary_operator,
  boolean_operator, comparison_operator, conditional_expression, named_expression, lambda, yield,
  list_splat, list_splat_pattern, dictionary_splat, dictionary_splat_pattern, expression_list, pattern_list,
  pair, keyword_argument, for_in_clause, if_clause,
  expression_statement, assignment, augmented_assignment, return_statement, delete_statement, raise_statement,
  assert_statement, pass_statement, break_statement, continue_statement, global_statement, nonlocal_statement,
  import_statement, import_from_statement, relative_import, aliased_import, wildcard_import, dotted_name,
  typed_parameter, default_parameter, typed_default_parameter, keyword_separator, positional_separator,
  case_pattern, as_pattern, union_pattern, class_pattern, keyword_pattern, splat_pattern,
}

/** A node of a shape's tree. It covers the pieces `from` up to `to`, and has the named children only. */
export interface Shape {
  readonly form: Form;
  readonly from: number;
  readonly to: number;
  readonly children: readonly Shape[];
}

/** What a phrase stands in. */
export enum Frame {
  Statement,
  /** Expressions with commas between them, or a comprehension. */
  Elements,
  Braces,
  Arguments,
  Indexes,
  Parameters,
  Patterns,
  MappingPatterns,
}

const FRAME_TEXTS: Readonly<Record<Frame, readonly [before: string, after: string]>> = {
  [Frame.Statement]: ['', ''],
  [Frame.Elements]: ['(', ')'],
  [Frame.Braces]: ['{', '}'],
  [Frame.Arguments]: ['a(', ')'],
  [Frame.Indexes]: ['a[', ']'],
  [Frame.Parameters]: ['def a(', '):a'],
  [Frame.Patterns]: ['match a:\n case a(', '):a'],
  [Frame.MappingPatterns]: ['match a:\n case {', '}:a'],
};

/** Lowering reads operators from the real tokens, so only their precedence matters here. */
const SPELLINGS = new Map<Token, string>([
  ...[...KEYWORDS].map(([word, kind]): [Token, string] => [kind, word]),
  [Token.Name, 'a'],
  [Token.OpenParen, '()'],
  [Token.OpenBracket, '[a]'],
  [Token.Comma, ','],
  [Token.Colon, ':'],
  [Token.Dot, '.'],
  [Token.Walrus, ':='],
  [Token.Equal, '='],
  [Token.AugmentedEqual, '+='],
  [Token.Plus, '+'],
  [Token.Minus, '-'],
  [Token.Tilde, '~'],
  [Token.Star, '*'],
  [Token.DoubleStar, '**'],
  [Token.Slash, '/'],
  [Token.DoubleSlash, '//'],
  [Token.Percent, '%'],
  [Token.At, '@'],
  [Token.Shift, '<<'],
  [Token.Pipe, '|'],
  // The grammar has the precedence of these two the wrong way round.
  [Token.Caret, '&'],
  [Token.Ampersand, '^'],
  [Token.Comparison, '<'],
]);

const NO_CHILDREN: readonly Shape[] = [];
const ANONYMOUS = -1;

/** Loaded on first use, so that a run served by caches never pays for it. */
let parse: Binding | undefined;
const formsByTypeId: (Form | typeof ANONYMOUS | undefined)[] = [];

function formAt(cursor: Cursor): Form | typeof ANONYMOUS {
  const formsByName: Record<string, Form | string | undefined> = Form;
  return (formsByTypeId[cursor.nodeTypeId] ??= cursor.nodeIsNamed
    ? Number(formsByName[cursor.nodeType] ?? Form.other)
    : ANONYMOUS);
}

/** Moves down to the innermost node that holds the frame's brackets. */
function enterFrame(cursor: Cursor, start: number, end: number): void {
  while (cursor.gotoFirstChild()) {
    while (cursor.endIndex <= end && cursor.gotoNextSibling());
    if (cursor.startIndex >= start) return void cursor.gotoParent();
  }
}

/** Copies the nodes below the cursor. It keeps its own stack, because a long sum is a deep tree. */
function copyChildren(cursor: Cursor, pieceAt: readonly number[]): Shape[] {
  const parents: { form: Form; from: number; to: number; siblings: Shape[] }[] = [];
  let siblings: Shape[] = [];
  for (let hasNode = cursor.gotoFirstChild(); ; hasNode = cursor.gotoNextSibling()) {
    while (hasNode) {
      const form = formAt(cursor);
      const from = form === ANONYMOUS ? -1 : (pieceAt[cursor.startIndex] ?? -1);
      if (form === ANONYMOUS || from < 0) break;
      const to = form === Form.identifier ? from + 1 : pieceAt[cursor.endIndex - 1] + 1;
      if (form === Form.identifier || !cursor.gotoFirstChild()) {
        siblings.push({ form, from, to, children: NO_CHILDREN });
        break;
      }
      parents.push({ form, from, to, siblings });
      siblings = [];
    }
    if (hasNode) continue;
    const parent = parents.pop();
    if (parent === undefined) return siblings;
    cursor.gotoParent();
    parent.siblings.push({ form: parent.form, from: parent.from, to: parent.to, children: siblings.slice() });
    siblings = parent.siblings;
  }
}

function parsePieces(frame: Frame, pieces: readonly number[]): readonly Shape[] | null {
  const [before, after] = FRAME_TEXTS[frame];
  const pieceAt = new Array<number>(before.length).fill(-1);
  let text = before;
  for (let piece = 0; piece * PIECE_SIZE < pieces.length; piece++) {
    const spelling = SPELLINGS.get(pieces[piece * PIECE_SIZE]);
    if (spelling === undefined) return null;
    text += `${spelling} `;
    while (pieceAt.length < text.length) pieceAt.push(piece);
  }
  parse ??= loadBinding();
  return parse(`${text}${after}\n`, (cursor) => {
    if (frame !== Frame.Statement) enterFrame(cursor, before.length, text.length);
    return copyChildren(cursor, pieceAt);
  });
}

/** A trie over symbols, rooted at the frames: the key of an edge is its state and its symbol. */
const edges = new Map<number, number>();
const trees = new Map<number, readonly Shape[] | null>();
const SYMBOL_BITS = 7;
const FIRST_FREE_STATE = Frame.MappingPatterns + 1;
const MAX_EDGES = 1 << 20;
/** Bounds the recursion of `shifted`. */
const MAX_JOINED_PIECES = 200;

/** Each piece of a phrase takes this many numbers: its symbol, its first token and the token after it. */
export const PIECE_SIZE = 3;

function shifted({ form, from, to, children }: Shape, by: number): Shape {
  return {
    form,
    from: from + by,
    to: to + by,
    children: children.length === 0 ? children : children.map((child) => shifted(child, by)),
  };
}

/**
 * Whole lists seldom repeat but their elements do, so a list's tree is put together from theirs.
 * Null if the phrase is not a plain list of valid elements.
 */
function joinElements(frame: Frame, pieces: readonly number[]): Shape[] | null {
  if (frame === Frame.Statement || frame >= Frame.Patterns) return null;
  const commas: number[] = [];
  for (let at = 0; at < pieces.length; at += PIECE_SIZE) {
    if (pieces[at] === Token.For || pieces[at] === Token.Lambda) return null;
    if (pieces[at] === Token.Comma) commas.push(at);
  }
  if (commas.length === 0) return null;
  const roots: Shape[] = [];
  let from = 0;
  for (const end of [...commas, pieces.length]) {
    if (from === pieces.length) break;
    const element = pieces.slice(from, end);
    const root =
      element.length > 0 && element.length <= MAX_JOINED_PIECES * PIECE_SIZE
        ? rememberedShape(frame, element)?.[0]
        : undefined;
    if (root === undefined || (frame === Frame.Braces && isDictItem(root) !== isDictItem(roots[0] ?? root)))
      return null;
    roots.push(shifted(root, from / PIECE_SIZE));
    from = end + PIECE_SIZE;
  }
  return roots;
}

export function isDictItem({ form }: Shape): boolean {
  return form === Form.pair || form === Form.dictionary_splat;
}

/** The top-level nodes of a phrase, or null if the grammar rejects it. */
export function shapeOf(frame: Frame, pieces: readonly number[]): readonly Shape[] | null {
  if (edges.size > MAX_EDGES) {
    edges.clear();
    trees.clear();
  }
  return rememberedShape(frame, pieces);
}

function rememberedShape(frame: Frame, pieces: readonly number[]): readonly Shape[] | null {
  let state: number = frame;
  for (let at = 0; at < pieces.length; at += PIECE_SIZE) {
    const edge = (state << SYMBOL_BITS) | pieces[at];
    let next = edges.get(edge);
    if (next === undefined) edges.set(edge, (next = FIRST_FREE_STATE + edges.size));
    state = next;
  }
  const known = trees.get(state);
  if (known !== undefined) return known;
  const tree = joinElements(frame, pieces) ?? parsePieces(frame, pieces);
  trees.set(state, tree);
  return tree;
}
