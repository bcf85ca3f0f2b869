import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { parseModule } from '../syntax/parse';
import { StepKind } from './flow-graph';
import { createSourceFile } from './source-file';
import { forEachStatement } from './statements';

const UNBOUND = -1;

function fileOf(text: string) {
  const parsed = parseModule(text);
  const fields = { path: 'main.py', moduleName: 'main', isStub: false, isPackage: false };
  return createSourceFile({ ...fields, isStandardLibrary: false, parsed });
}

const indent = (lines: string[]) => lines.map((line) => ` ${line}`);

const { block } = fc.letrec<{ block: string[]; statement: string[] }>((tie) => ({
  block: fc.array(tie('statement'), { minLength: 1, maxLength: 4 }).map((parts) => parts.flat()),
  statement: fc.oneof(
    { maxDepth: 4, depthIdentifier: 'statement' },
    fc.constantFrom(['x = 0'], ['y = 0'], ['x'], ['x'], ['del x']),
    fc.constantFrom(['x = 0'], ['x'], ['break'], ['continue'], ['raise']),
    fc
      .tuple(tie('block'), tie('block'), tie('block'))
      .map(([a, b, c]) => ['if x:', ...indent(a), 'elif y:', ...indent(b), 'else:', ...indent(c)]),
    tie('block').map((body) => ['if y:', ...indent(body)]),
    fc.tuple(tie('block'), tie('block')).map(([a, b]) => ['while y:', ...indent(a), 'else:', ...indent(b)]),
  ),
}));

type Values = Set<number>;
const merged = (...all: Values[]) => new Set(all.flatMap((values) => [...values]));

/** The offsets of the assignments that reach each use of `x`, found by running over sets. */
function interpret(body: ast.Block, start: Values, uses: Map<ast.Node, Values>, exits: Values[][]): Values {
  let values = start;
  for (const node of body) {
    if (node.kind === NodeKind.ExpressionStatement) {
      uses.set(node.value, values);
    } else if (node.kind === NodeKind.Assign || node.kind === NodeKind.Delete) {
      const [target] = node.targets;
      if (values.size > 0 && target.kind === NodeKind.Name && target.name === 'x')
        values = new Set([node.kind === NodeKind.Assign ? target.start : UNBOUND]);
    } else if (node.kind === NodeKind.If) {
      const blocks = [...node.branches.map((branch) => branch.body), node.orElse];
      values = merged(...blocks.map((inner) => interpret(inner, values, uses, exits)));
    } else if (node.kind === NodeKind.While) {
      const [breaks, continues]: Values[][] = [[], []];
      for (let size = -1; size < values.size;) {
        size = values.size;
        values = merged(values, interpret(node.body, values, uses, [breaks, continues]), ...continues);
      }
      values = merged(interpret(node.orElse, values, uses, exits), ...breaks);
    } else {
      if (node.kind !== NodeKind.Raise) exits[node.kind === NodeKind.Break ? 0 : 1].push(values);
      values = new Set();
    }
  }
  return values;
}

describe('the history of a place', () => {
  it('leads each use to the assignments that can reach it', () => {
    fc.assert(
      fc.property(block, (lines) => {
        const file = fileOf([...lines, 'x = 0', ''].join('\n'));
        const expected = new Map<ast.Node, Values>();
        interpret(file.parsed.root.body, new Set([UNBOUND]), expected, [[], []]);
        const history = file.index.moduleScope.place('x')!.values;
        for (const [use, values] of expected) {
          const point = file.index.flowOfUse(use)!;
          const writes = point.isDead ? [] : history.lastWritesAt(point);
          const offsets = writes.map(({ step }) =>
            step.kind === StepKind.Define ? step.definition.target.start : UNBOUND,
          );
          expect(new Set(offsets)).toEqual(values);
        }
      }),
      { seed: 7, numRuns: 300 },
    );
  });

  it('steps over the branches that leave the place alone', () => {
    const file = fileOf(`x = 0\n${'if y:\n y = f()\n'.repeat(2000)}x\n`);
    let last: ast.Node = file.parsed.root;
    forEachStatement(file.parsed.root.body, (node) => {
      if (node.kind === NodeKind.ExpressionStatement) last = node.value;
    });
    const state = file.index.moduleScope.place('x')!.values.at(file.index.flowOfUse(last)!);
    expect(state.node.step.kind).toBe(StepKind.Define);
  });
});
