/** `T = TypeVar("T")`, `ParamSpec("P")` and `TypeVarTuple("Ts")`. */
import type { RuleName } from '../../diagnostics/registry';
import { DefinitionKind, type AssignmentDefinition, type Definition } from '../../semantic/model';
import type * as ast from '../../syntax/ast';
import { formatVersion } from '../../syntax/python-version';
import { instanceOf, knownType } from '../../types/create';
import { Truthiness, type ClassType, type Type } from '../../types/model';
import {
  argumentOf,
  checkGivenName,
  hasUnpackedArguments,
  keywordValue,
  simpleAssignmentOf,
} from '../annotations';
import { report, type Context } from '../context';
import { inferExpression } from '../expressions';
import { truthinessOf } from '../operations';
import { isReachable, previousBindings } from '../places';
import { checkLimitsAndDefault } from './type-parameter-checks';
import { TypeVarObject } from './type-variable-objects';
import { syntaxOf, typeVarInfoAt } from './type-variables';

type Flavor = ast.TypeParameterFlavor;
type Complain = (at: ast.Span, message: string) => void;

const VARIANCE_KEYWORDS = ['covariant', 'contravariant', 'infer_variance'];

export function inferTypeVarCall(cx: Context, node: ast.Call, callee: ClassType, flavor: Flavor): Type {
  const { db } = cx;
  const rule: RuleName = flavor === 'ParamSpec' ? 'invalid-paramspec' : 'invalid-legacy-type-variable';
  const instance = instanceOf(db, callee);
  const reject = (at: ast.Span, message: string): Type => {
    report(cx, rule, at, message);
    return instance;
  };
  const definition = simpleAssignmentOf(cx, node);
  if (!definition) return reject(node, `A \`${flavor}\` must be assigned directly to a name`);
  if (hasUnpackedArguments(node)) return reject(node, `The arguments of \`${flavor}\` cannot be unpacked`);
  const nameNode = argumentOf(node, 0, 'name');
  if (!nameNode || !checkGivenName(cx, nameNode, flavor, definition.place))
    return reject(node, `A \`${flavor}\` needs a string as its name`);

  const info = typeVarInfoAt(db, cx.scope, node, definition.place, flavor);
  if (cx.sink) {
    const isValid = checkKeywords(cx, node, callee, flavor, reject);
    const { bound, constraints } = syntaxOf(info);
    if (flavor !== 'TypeVar' && node.args.length > 1)
      reject(node.args[1], `A \`${flavor}\` cannot have constraints`);
    else if (constraints.length === 1)
      report(
        cx,
        'invalid-type-variable-constraints',
        constraints[0],
        'A `TypeVar` cannot have just one constraint',
      );
    else if (bound && constraints.length > 0)
      reject(node, 'A `TypeVar` cannot have both a bound and constraints');
    else if (isValid && flavor === 'TypeVar' && isRedefinition(cx, definition))
      reject(
        definition.target,
        `\`${definition.place}\` is already defined, so it cannot name a new \`TypeVar\``,
      );
    checkLimitsAndDefault(cx, info);
  }
  return knownType(db, instance, new TypeVarObject(info));
}

function isRedefinition(cx: Context, definition: AssignmentDefinition): boolean {
  const isEarlierDeclaration = ({ kind, owner }: Definition): boolean =>
    kind === DefinitionKind.AnnotatedAssignment &&
    !owner.value &&
    owner.start < definition.owner.start &&
    isReachable(cx.db, cx.scope, owner);
  if (cx.scope.definitionsOf(definition.place).some(isEarlierDeclaration)) return true;
  return previousBindings(cx.db, definition).some((previous) => previous !== definition);
}

/** The Python version from which `typing` accepts a keyword; null if it never does. */
function keywordSince(flavor: Flavor, keyword: string): number | null {
  if (keyword === 'name') return 0;
  if (keyword === 'default') return 313;
  if (keyword === 'bound') return flavor === 'TypeVar' ? 0 : null;
  if (!VARIANCE_KEYWORDS.includes(keyword)) return null;
  if (flavor === 'TypeVarTuple') return 315;
  return keyword === 'infer_variance' ? 312 : 0;
}

function checkKeywords(
  cx: Context,
  node: ast.Call,
  callee: ClassType,
  flavor: Flavor,
  complain: Complain,
): boolean {
  const isBackport = cx.file.isStub || callee.info.scope.file.moduleName === 'typing_extensions';
  const problem = (): [ast.Span, string] | null => {
    let chosen = 0;
    for (const keyword of node.keywords) {
      const name = keyword.name?.name ?? '';
      const since = keywordSince(flavor, name);
      if (since === null) return [keyword, `\`${flavor}\` has no parameter \`${name}\``];
      if (since > cx.db.pythonVersion && !isBackport)
        return [keyword, `\`typing.${flavor}\` accepts \`${name}\` only from Python ${formatVersion(since)}`];
      if (!VARIANCE_KEYWORDS.includes(name)) continue;
      const truthiness = truthinessOf(cx.db, inferExpression(cx, keyword.value));
      if (truthiness === Truthiness.Ambiguous)
        return [keyword.value, `\`${name}\` must be plainly true or false`];
      if (truthiness === Truthiness.AlwaysTrue) chosen++;
    }
    if (node.args.length > 0 && keywordValue(node, 'name')) return [node, 'The name is given twice'];
    return chosen > 1
      ? [node, 'Only one of `covariant`, `contravariant` and `infer_variance` can be true']
      : null;
  };
  const found = problem();
  if (found) complain(...found);
  return !found;
}
