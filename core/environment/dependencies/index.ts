/** What a project declares that it needs. Everything is read from files, and nothing is run. */
export { allDependencies, type Declarations, isDefaultPart, readDeclarations } from './declarations';
export type { Dependency, Part } from './dependency';
export { type Manifest, readManifest } from './manifest';
export { evaluateMarker, keepsOut, type MarkerEnvironment } from './markers';
export { type Fit, ModuleNames } from './module-names';
export { allowsVersion, parseRequirement, parseRequirements, type Requirement } from './requirement';
export { broughtByExtras } from './installed-extras';
export { FILE_ROLES, roleOfFile } from './requirement-files';
