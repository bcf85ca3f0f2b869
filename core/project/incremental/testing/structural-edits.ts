/** Random edits of Python code that follow its structure, and know nothing of what the checker looks at. */
import { forEachStatement } from '../../../semantic/statements';
import { NodeKind } from '../../../syntax/ast';
import type * as ast from '../../../syntax/ast';
import { parseModule } from '../../../syntax/parse';
import { forEachChild, outerStart } from '../../../syntax/walk';
import type { Random } from './random';

const VALUES = ['None', '1', '""', 'b""', '[]', '(1, "")', 'int', 'str', 'object', '(yield)', 'lambda: 1'];
const GUARDS = ['if input():', 'if False:', 'while input():', 'for _ in "a":', 'with open(""):'];
const LINES = ['pass', '...', '"doc"', 'raise NotImplementedError', 'return', 'exit()', 'assert False'];
// prettier-ignore
const VALUE_KINDS = new Set([
  NodeKind.Name, NodeKind.Attribute, NodeKind.Call, NodeKind.Subscript, NodeKind.Int, NodeKind.Str,
  NodeKind.None, NodeKind.List, NodeKind.BinOp,
]);

class Code {
  readonly statements: ast.Statement[] = [];
  readonly values: ast.Node[] = [];
  readonly names: (ast.Name | ast.Identifier)[] = [];

  constructor(readonly text: string) {
    const { root } = parseModule(text);
    const visit = (node: ast.Node): void => {
      if (node.kind === NodeKind.Name || node.kind === NodeKind.Identifier) this.names.push(node);
      if (VALUE_KINDS.has(node.kind)) this.values.push(node);
      if (
        node.kind === NodeKind.Module ||
        node.kind === NodeKind.ClassDef ||
        node.kind === NodeKind.FunctionDef
      )
        forEachStatement(node.body, (statement) => this.statements.push(statement));
      forEachChild(node, visit);
    };
    visit(root);
  }

  spanOf(node: ast.Statement): ast.Span {
    const start = outerStart(node);
    return { start: start < node.start ? this.text.lastIndexOf('@', start) : start, end: node.end };
  }

  indentOf(node: ast.Statement): string {
    const line = this.text.slice(this.text.lastIndexOf('\n', node.start - 1) + 1, node.start);
    return /^[ \t]*/.exec(line)?.[0] ?? '';
  }

  /** A statement's text, with its first line at the margin. */
  linesOf(node: ast.Statement): string {
    const { start, end } = this.spanOf(node);
    return this.text.slice(start, end).replaceAll(`\n${this.indentOf(node)}`, '\n');
  }

  replace({ start, end }: ast.Span, text: string): string {
    return this.text.slice(0, start) + text + this.text.slice(end);
  }

  replaceStatement(node: ast.Statement, lines: string): string {
    return this.replace(this.spanOf(node), lines.replaceAll('\n', `\n${this.indentOf(node)}`));
  }
}

function indented(lines: string): string {
  return `    ${lines.replaceAll('\n', '\n    ')}`;
}

function attempt(code: Code, donor: Code, random: Random): string {
  const statement = random.pick(code.statements);
  const own = code.linesOf(statement);
  const name = (): string => random.pick(random.pick([code, code, donor]).names).name;
  const borrowed = (): string => {
    const from = random.pick([code, donor]);
    return from.linesOf(random.pick(from.statements));
  };
  const value = (): string => {
    const { start, end } = random.pick(code.values);
    return random.below(2) === 0 ? random.pick(VALUES) : code.text.slice(start, end);
  };
  const before = (lines: string): string => code.replaceStatement(statement, `${lines}\n${own}`);
  const edits = [
    () => code.replaceStatement(statement, random.pick(LINES)),
    () => code.replaceStatement(statement, ''),
    () => code.replaceStatement(statement, borrowed()),
    () => code.replaceStatement(statement, `${random.pick(GUARDS)}\n${indented(own)}`),
    () => code.replaceStatement(statement, `try:\n${indented(own)}\nexcept OSError:\n    pass`),
    () => code.replaceStatement(statement, own.replace('(', '(  # noqa\n    ')),
    () => before(borrowed()),
    () => before(random.pick(LINES)),
    () => before(`${random.pick(['', 'self.'])}${name()}${random.pick(['', ': int'])} = ${value()}`),
    () => before(random.pick([`global ${name()}`, `${name()}.append(${value()})`, `del ${name()}`])),
    () => code.replace(random.pick(code.names), name()),
    () => code.replace(random.pick(code.values), value()),
    () => code.replace(random.pick(code.values), value()),
    () => {
      const later = code.statements.filter((each) => each.start > statement.end).slice(0, 4);
      if (later.length === 0) return code.text;
      const other = random.pick(later);
      const { start, end } = code.spanOf(statement);
      const moved = code.replaceStatement(other, own);
      const lines = code.linesOf(other).replaceAll('\n', `\n${code.indentOf(statement)}`);
      return moved.slice(0, start) + lines + moved.slice(end);
    },
  ];
  return random.pick(edits)();
}

function syntaxErrorsIn(text: string): number {
  return parseModule(text).problems.filter(({ since }) => since === null).length;
}

/** `text` after one edit, which may bring in code from `donorText`. Now and then it breaks the syntax. */
export function editStructurally(text: string, donorText: string, random: Random): string {
  const [code, donor] = [new Code(text), new Code(donorText)];
  if (code.values.length === 0 || code.names.length === 0) return donorText;
  const allowed = random.below(12) === 0 ? Infinity : syntaxErrorsIn(text);
  for (let tries = 0; tries < 20; tries++) {
    const edited = attempt(code, donor.names.length > 0 ? donor : code, random);
    if (edited !== text && syntaxErrorsIn(edited) <= allowed) return edited;
  }
  return text;
}
