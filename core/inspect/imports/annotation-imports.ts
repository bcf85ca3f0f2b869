/**
 * Finds the imports of a module that could stand under `if TYPE_CHECKING:`.
 *
 *     from shop.cart import Cart      # only annotations name it
 *     def total(cart: Cart) -> int: ...
 *
 * Whatever may read an annotation as the program runs counts as a real use: a decorator that we do
 * not know, and a class with a base or a decorator, which may be a model or a dataclass.
 */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { forEachChild, outerStart } from '../../syntax/walk';

/** `with-quotes`: Python evaluates some of those annotations, so they must become strings as well. */
export type AnnotationsOnly = 'as-written' | 'with-quotes';

enum Use {
  Unevaluated,
  Evaluated,
  Real,
}

// prettier-ignore
const PLAIN_DECORATORS = new Set([
  'abstractmethod', 'asynccontextmanager', 'cached_property', 'classmethod', 'contextmanager', 'final',
  'overload', 'override', 'property', 'setter', 'staticmethod',
]);

function isPlainDecorator(node: ast.Expression): boolean {
  const last = node.kind === NodeKind.Attribute ? node.attribute : node;
  return 'name' in last && PLAIN_DECORATORS.has(last.name);
}

/** The most demanding use of a name, in any scope. Null when it has none. */
function useOfName(root: ast.Module, text: string, wanted: string, evaluates: boolean): Use | null {
  let found: Use | null = null;
  const note = (name: string, use: Use): void => {
    if (name === wanted) found = Math.max(use, found ?? use);
  };
  const inAnnotation = (node: ast.Node, use: Use): void => {
    if (node.kind === NodeKind.Name) note(node.name, use);
    else if (node.kind !== NodeKind.Str) forEachChild(node, (child) => inAnnotation(child, use));
    else
      for (const word of node.value.split(/[^\p{ID_Continue}]+/u))
        note(word, use === Use.Real ? use : Use.Unevaluated);
  };
  const written = evaluates ? Use.Evaluated : Use.Unevaluated;
  /** `annotations` is what it means here to be named in one. */
  const visit = (node: ast.Node, annotations: Use): void => {
    if (found === Use.Real) return;
    const isDefinition = node.kind === NodeKind.FunctionDef || node.kind === NodeKind.ClassDef;
    if (isDefinition && !text.slice(outerStart(node), node.end).includes(wanted)) return;
    if (node.kind === NodeKind.Name) return note(node.name, Use.Real);
    // `__all__` and `getattr` reach a name through a string.
    if (node.kind === NodeKind.Str) return note(node.value, Use.Real);
    let own = annotations;
    if (node.kind === NodeKind.FunctionDef)
      own = node.decorators.every(isPlainDecorator) ? written : Use.Real;
    else if (node.kind === NodeKind.ClassDef)
      own = node.bases.length + node.keywords.length + node.decorators.length === 0 ? written : Use.Real;
    const annotation = 'annotation' in node ? node.annotation : 'returns' in node ? node.returns : null;
    forEachChild(node, (child) => (child === annotation ? inAnnotation(child, own) : visit(child, own)));
  };
  visit(root, written);
  return found;
}

export class AnnotationImports {
  private readonly evaluates: boolean;

  /** From Python 3.14 on, `defersAnnotations` holds without an import from `__future__`. */
  constructor(
    private readonly root: ast.Module,
    private readonly text: string,
    defersAnnotations: boolean,
  ) {
    const hasFuture = root.body.some(
      (node) =>
        node.kind === NodeKind.ImportFrom &&
        node.module?.name === '__future__' &&
        node.names.some(({ name }) => name.name === 'annotations'),
    );
    this.evaluates = !defersAnnotations && !hasFuture;
  }

  /** For the import at the module's top level that covers an offset. `isTaken` says that another module imports the name from this one. */
  at(offset: number, isTaken: (name: string) => boolean): AnnotationsOnly | null {
    const node = this.root.body.find(({ start, end }) => start <= offset && offset < end);
    if (node?.kind !== NodeKind.Import && node?.kind !== NodeKind.ImportFrom) return null;
    // A name that nothing uses is imported for its effect, or for others.
    const uses = node.names
      .map(({ name, asName }) => asName?.name ?? name.name.split('.')[0])
      .map((name) =>
        isTaken(name) ? Use.Real : (useOfName(this.root, this.text, name, this.evaluates) ?? Use.Real),
      );
    if (uses.includes(Use.Real)) return null;
    return uses.includes(Use.Evaluated) ? 'with-quotes' : 'as-written';
  }
}
