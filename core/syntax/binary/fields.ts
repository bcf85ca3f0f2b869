/** The fields of each kind of node, in the order in which they are written. */
import { type BinOp, type Node, NodeKind } from '../ast';
import type { ModuleWriter } from './writer';

type NodeByKind = { [Each in Exclude<Node, BinOp> as Each['kind']]: Each };

/** Small functions and not one `switch`, for the same reason as in `reader.ts`. */
const WRITERS: { readonly [Kind in keyof NodeByKind]: (out: ModuleWriter, node: NodeByKind[Kind]) => void } =
  {
    [NodeKind.Module]: (out, node) => out.nodes(node.unwatchedBody),
    [NodeKind.FunctionDef]: (out, node) => {
      out.node(node.name);
      out.flag(node.isAsync);
      out.nodes(node.decorators);
      out.nodes(node.typeParameters);
      out.nodes(node.parameters);
      out.node(node.returns);
      if (node.isSkipped) out.integer(0);
      else out.body(node);
    },
    [NodeKind.ClassDef]: (out, node) => {
      out.node(node.name);
      out.nodes(node.decorators);
      out.nodes(node.typeParameters);
      out.nodes(node.bases);
      out.nodes(node.keywords);
      out.body(node);
    },
    [NodeKind.Return]: (out, node) => out.node(node.value),
    [NodeKind.Yield]: (out, node) => out.node(node.value),
    [NodeKind.Delete]: (out, node) => out.nodes(node.targets),
    [NodeKind.Assign]: (out, node) => {
      out.nodes(node.targets);
      out.node(node.value);
    },
    [NodeKind.TypeAlias]: (out, node) => {
      out.node(node.name);
      out.nodes(node.typeParameters);
      out.node(node.value);
    },
    [NodeKind.AugAssign]: (out, node) => {
      out.node(node.target);
      out.constant(node.operator);
      out.node(node.value);
    },
    [NodeKind.AnnAssign]: (out, node) => {
      out.node(node.target);
      out.node(node.annotation);
      out.node(node.value);
    },
    [NodeKind.For]: (out, node) => {
      out.flag(node.isAsync);
      out.node(node.target);
      out.node(node.iterable);
      out.nodes(node.body);
      out.nodes(node.orElse);
    },
    [NodeKind.While]: (out, node) => {
      out.node(node.test);
      out.nodes(node.body);
      out.nodes(node.orElse);
    },
    [NodeKind.If]: (out, node) => {
      out.list(node.branches, ({ test, body }) => {
        out.node(test);
        out.nodes(body);
      });
      out.nodes(node.orElse);
    },
    [NodeKind.With]: (out, node) => {
      out.flag(node.isAsync);
      out.nodes(node.items);
      out.nodes(node.body);
    },
    [NodeKind.Match]: (out, node) => {
      out.node(node.subject);
      out.nodes(node.cases);
    },
    [NodeKind.Raise]: (out, node) => {
      out.node(node.exception);
      out.node(node.cause);
    },
    [NodeKind.Try]: (out, node) => {
      out.nodes(node.body);
      out.nodes(node.handlers);
      out.nodes(node.orElse);
      out.nodes(node.finalBody);
    },
    [NodeKind.Assert]: (out, node) => {
      out.node(node.test);
      out.node(node.message);
    },
    [NodeKind.Import]: (out, node) => {
      out.flag(node.isLazy);
      out.nodes(node.names);
    },
    [NodeKind.Global]: (out, node) => out.nodes(node.names),
    [NodeKind.Nonlocal]: (out, node) => out.nodes(node.names),
    [NodeKind.ImportFrom]: (out, node) => {
      out.flag(node.isLazy);
      out.integer(node.level);
      out.node(node.module);
      out.nodes(node.names);
    },
    [NodeKind.ExpressionStatement]: (out, node) => out.node(node.value),
    [NodeKind.Await]: (out, node) => out.node(node.value),
    [NodeKind.YieldFrom]: (out, node) => out.node(node.value),
    [NodeKind.MatchValue]: (out, node) => out.node(node.value),
    [NodeKind.Pass]: () => undefined,
    [NodeKind.Break]: () => undefined,
    [NodeKind.Continue]: () => undefined,
    [NodeKind.None]: () => undefined,
    [NodeKind.Ellipsis]: () => undefined,
    [NodeKind.Invalid]: () => undefined,
    [NodeKind.BoolOp]: (out, node) => {
      out.constant(node.operator);
      out.nodes(node.values);
    },
    [NodeKind.Named]: (out, node) => {
      out.node(node.target);
      out.node(node.value);
    },
    [NodeKind.UnaryOp]: (out, node) => {
      out.constant(node.operator);
      out.node(node.operand);
    },
    [NodeKind.Lambda]: (out, node) => {
      out.nodes(node.parameters);
      out.node(node.body);
    },
    [NodeKind.IfExp]: (out, node) => {
      out.node(node.test);
      out.node(node.body);
      out.node(node.orElse);
    },
    [NodeKind.Dict]: (out, node) =>
      out.list(node.items, ({ key, value }) => {
        out.node(key);
        out.node(value);
      }),
    [NodeKind.Set]: (out, node) => out.nodes(node.elements),
    [NodeKind.ListComp]: (out, node) => {
      out.node(node.element);
      out.nodes(node.generators);
    },
    [NodeKind.SetComp]: (out, node) => {
      out.node(node.element);
      out.nodes(node.generators);
    },
    [NodeKind.Generator]: (out, node) => {
      out.node(node.element);
      out.nodes(node.generators);
    },
    [NodeKind.DictComp]: (out, node) => {
      out.node(node.key);
      out.node(node.value);
      out.nodes(node.generators);
    },
    [NodeKind.Compare]: (out, node) => {
      out.node(node.left);
      out.list(node.operators, (operator) => out.constant(operator));
      out.nodes(node.comparators);
    },
    [NodeKind.Call]: (out, node) => {
      out.node(node.callee);
      out.nodes(node.args);
      out.nodes(node.keywords);
    },
    [NodeKind.FString]: (out, node) => out.parts(node.parts),
    [NodeKind.TString]: (out, node) => out.parts(node.parts),
    [NodeKind.Str]: (out, node) => {
      out.constant(node.value);
      out.integer(node.form);
    },
    [NodeKind.Bytes]: (out, node) => out.constant(node.value),
    [NodeKind.Int]: (out, node) => out.constant(String(node.value)),
    [NodeKind.Float]: (out, node) => out.constant(String(node.value)),
    [NodeKind.Complex]: (out, node) => out.constant(String(node.imaginary)),
    [NodeKind.Bool]: (out, node) => out.flag(node.value),
    [NodeKind.Attribute]: (out, node) => {
      out.node(node.value);
      out.node(node.attribute);
      out.integer(node.access);
    },
    [NodeKind.Subscript]: (out, node) => {
      out.node(node.value);
      out.node(node.index);
      out.integer(node.access);
    },
    [NodeKind.Starred]: (out, node) => {
      out.node(node.value);
      out.integer(node.access);
    },
    [NodeKind.List]: (out, node) => {
      out.nodes(node.elements);
      out.integer(node.access);
    },
    [NodeKind.Tuple]: (out, node) => {
      out.nodes(node.elements);
      out.integer(node.access);
      out.flag(node.parenthesized);
    },
    [NodeKind.Slice]: (out, node) => {
      out.node(node.lower);
      out.node(node.upper);
      out.node(node.step);
    },
    [NodeKind.MatchSingleton]: (out, node) => out.constant(node.value),
    [NodeKind.MatchSequence]: (out, node) => out.nodes(node.patterns),
    [NodeKind.MatchOr]: (out, node) => out.nodes(node.patterns),
    [NodeKind.MatchMapping]: (out, node) => {
      out.nodes(node.keys);
      out.nodes(node.patterns);
      out.node(node.rest);
    },
    [NodeKind.MatchClass]: (out, node) => {
      out.node(node.cls);
      out.nodes(node.patterns);
      out.list(node.keywords, ({ name, pattern }) => {
        out.node(name);
        out.node(pattern);
      });
    },
    [NodeKind.MatchStar]: (out, node) => out.node(node.name),
    [NodeKind.MatchAs]: (out, node) => {
      out.node(node.pattern);
      out.node(node.name);
    },
    [NodeKind.Parameter]: (out, node) => {
      out.integer(node.parameterKind);
      out.node(node.name);
      out.node(node.annotation);
      out.node(node.defaultValue);
    },
    [NodeKind.Keyword]: (out, node) => {
      out.node(node.name);
      out.node(node.value);
    },
    [NodeKind.Alias]: (out, node) => {
      out.node(node.name);
      out.node(node.asName);
    },
    [NodeKind.WithItem]: (out, node) => {
      out.node(node.context);
      out.node(node.target);
    },
    [NodeKind.MatchCase]: (out, node) => {
      out.node(node.pattern);
      out.node(node.guard);
      out.nodes(node.body);
    },
    [NodeKind.ExceptHandler]: (out, node) => {
      out.flag(node.isStar);
      out.node(node.type);
      out.node(node.name);
      out.nodes(node.body);
    },
    [NodeKind.Comprehension]: (out, node) => {
      out.flag(node.isAsync);
      out.node(node.target);
      out.node(node.iterable);
      out.nodes(node.conditions);
    },
    [NodeKind.TypeParameter]: (out, node) => {
      out.constant(node.flavor);
      out.node(node.name);
      out.node(node.bound);
      out.node(node.defaultValue);
    },
    [NodeKind.Interpolation]: (out, node) => {
      out.node(node.value);
      out.constant(node.conversion);
      out.flag(node.isDebug);
      out.flag(node.formatSpec !== null);
      if (node.formatSpec !== null) out.parts(node.formatSpec);
    },
    [NodeKind.Identifier]: (out, node) => out.name(node.name),
    [NodeKind.Name]: (out, node) => {
      out.name(node.name);
      out.integer(node.access);
    },
  };

export function writeFields<Kind extends keyof NodeByKind>(
  out: ModuleWriter,
  kind: Kind,
  node: NodeByKind[Kind],
): void {
  WRITERS[kind](out, node);
}
