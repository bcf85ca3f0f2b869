/** Tells whether two versions of a file, each in a program of its own, define an attribute alike. */
import { valueNodeOf } from '../inference/classes/annotated-fields';
import { classOfBody } from '../inference/classes/class-info';
import { definedInMethods, methodDefinitions } from '../inference/members/method-attributes';
import type { Program } from '../inference/program';
import { ScopeKind, type Scope, type SourceFile } from '../semantic/model';
import { attributesAssignedBy, forEachStatement } from '../semantic/statements';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { type Declared, type Type, TypeKind } from '../types/model';

/** Text that stands for one thing in any program. Null for what has no such text. */
type Key = string | null;

function joined(label: string, parts: readonly Key[]): Key {
  return parts.includes(null) ? null : `${label}(${parts.join()})`;
}

/** An edit moves what its file declares, so there a declaration is known by its place among its namesakes. */
function declarationKey(file: SourceFile, { name, scope, node }: Declared<ast.Node>): Key {
  if (scope.file !== file) return JSON.stringify([scope.file.path, name, node.start]);
  if (scope.kind !== ScopeKind.Module || node.kind !== NodeKind.ClassDef) return null;
  return `${name}#${scope.definitionsOf(name).findIndex(({ target }) => target === node.name)}`;
}

function typeKey(file: SourceFile, type: Type): Key {
  const all = (label: string, types: readonly Type[]): Key =>
    joined(
      label,
      types.map((part) => typeKey(file, part)),
    );
  switch (type.kind) {
    case TypeKind.Dynamic:
      return type.flavor;
    case TypeKind.Never:
    case TypeKind.LiteralString:
    case TypeKind.AlwaysTruthy:
    case TypeKind.AlwaysFalsy:
      return String(type.kind);
    case TypeKind.Literal:
      return joined(
        JSON.stringify([type.literalKind, String(type.value), type.promotable]),
        type.enumClass ? [declarationKey(file, type.enumClass)] : [],
      );
    case TypeKind.Instance:
      return all('instance', [type.cls]);
    case TypeKind.SubclassOf:
      return all('subclass', [type.of]);
    case TypeKind.Union:
      return all('union', type.members);
    case TypeKind.Intersection:
      return joined('', [all('and', type.positive), all('not', type.negative)]);
    case TypeKind.Class: {
      const { info, args, tuple, materialization } = type;
      const elements = tuple ? [tuple.prefix, tuple.variable ? [tuple.variable] : [], tuple.suffix] : [];
      return joined(`class ${materialization}`, [
        declarationKey(file, info),
        args ? all('of', args) : '',
        ...elements.map((part) => all('', part)),
      ]);
    }
    default:
      return null;
  }
}

function summariesIn(db: Program, scope: Scope, block: ast.Block, name: string): Key[] {
  const summaries: Key[] = [];
  forEachStatement(block, (node) => {
    if (node.kind === NodeKind.FunctionDef && attributesAssignedBy(node).has(name))
      summaries.push(node.name.name);
    if (node.kind !== NodeKind.ClassDef) return;
    const body = scope.file.index.scopeOf(node);
    const inner = summariesIn(db, body, node.body, name);
    if (inner.length === 0) return;
    const info = classOfBody(db, body);
    const members = (['instance', 'class'] as const).map((kind) => {
      if (info === null) return null;
      const { type, presence, qualifiers, declared } = definedInMethods(db, info, name, kind);
      const forms = methodDefinitions(db, info, name, kind).map((each) => [
        each.kind,
        valueNodeOf(each) === null,
      ]);
      return joined(JSON.stringify([presence, qualifiers, declared, forms]), [typeKey(scope.file, type)]);
    });
    summaries.push(joined(node.name.name, [...inner, ...members]));
  });
  return summaries;
}

/** All that another file can learn of the attributes of this name that a file's methods define. Null when it cannot be put in words. */
export function attributeSummary(db: Program, file: SourceFile, name: string): string | null {
  return joined('', summariesIn(db, file.index.moduleScope, file.parsed.root.body, name));
}
