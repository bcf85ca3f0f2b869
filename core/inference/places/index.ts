/**
 * The type of a name or a path at one point of a program. It walks the flow graph back to the bindings that can reach
 * that point, narrows each by the conditions on its way, and goes on to outer scopes and other modules.
 *
 * ```python
 * x = 1
 * if flag:
 *     x = "a"
 * x   # Literal[1, "a"]
 * ```
 */
export { checkDefinition, conflictingValue, declarationFor } from './declarations';
export { flowTypeOf } from './flow-types';
export { builtinsFile } from './implicit-names';
export { checkImport, importedType, missingMemberHints, sourceModuleOf } from './imports';
export { inferMemberPlace } from './member-places';
export {
  fileOf,
  isRefusedByModule,
  knownSymbol,
  moduleMember,
  moduleValue,
  standardModuleFile,
  staticModuleMember,
  submoduleOf,
} from './modules';
export { checkNameDeletion, checkScopeDeclaration, definitionsOfName, inferName } from './names';
export {
  exportedMember,
  liveDefinitions,
  mayBeFirstBinding,
  previousBindings,
  reachableDefinitions,
  scopeBinding,
  scopeDeclaration,
  scopeMember,
} from './public';
export {
  canReachEnd,
  isDefinitionReachable,
  isInTypeCheckingBlock,
  isReachable,
  isReachableInScope,
} from './reachability';
