// An esbuild plugin that reads arrays by index where the source iterates or destructures them.
// Until V8 has optimised a function, each step of an iterator is a call and an allocation, and
// most of a check runs before then.
import { resolve } from 'node:path';
import ts from 'typescript';

/** The replacements that one file needs, as `[start, end, text]`. */
function editsOf(file, checker) {
  const edits = [];
  const isArray = (type) =>
    type.isUnion() ? type.types.every(isArray) : checker.isArrayType(type) || checker.isTupleType(type);

  function indexLoop({ initializer, expression, statement }) {
    const [items, index] = [`items$${edits.length}`, `index$${edits.length}`];
    edits.push([initializer.getStart(), expression.getStart(), `let ${index} = 0, ${items} = `]);
    edits.push([expression.end, expression.end, `; ${index} < ${items}.length; ${index}++`]);
    const item = `{ ${initializer.getText()} = ${items}[${index}]; `;
    edits.push([statement.getStart(), statement.getStart(), item]);
    visit(expression);
    visit(statement);
    edits.push([statement.end, statement.end, ' }']);
  }

  function indexPattern(pattern) {
    const fields = pattern.elements.flatMap((element, index) =>
      ts.isOmittedExpression(element) ? [] : `${index}: ${element.getText()}`,
    );
    edits.push([pattern.getStart(), pattern.end, `{ ${fields.join(', ')} }`]);
  }

  function visit(node) {
    if (
      ts.isForOfStatement(node) &&
      !node.awaitModifier &&
      isArray(checker.getTypeAtLocation(node.expression))
    )
      indexLoop(node);
    else if (
      ts.isArrayBindingPattern(node) &&
      !node.elements.some((element) => element.dotDotDotToken) &&
      isArray(checker.getTypeAtLocation(node))
    )
      indexPattern(node);
    else ts.forEachChild(node, visit);
  }

  visit(file);
  return edits;
}

export function indexedLoops(root, entries) {
  const { config } = ts.readConfigFile(resolve(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const program = ts.createProgram(
    entries.map((entry) => resolve(root, entry)),
    options,
  );
  const checker = program.getTypeChecker();
  return {
    name: 'indexed-loops',
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const file = program.getSourceFile(path);
        if (!file) return null;
        let contents = '';
        let copied = 0;
        for (const [start, end, text] of editsOf(file, checker)) {
          contents += file.text.slice(copied, start) + text;
          copied = end;
        }
        return { contents: contents + file.text.slice(copied), loader: 'ts' };
      });
    },
  };
}
