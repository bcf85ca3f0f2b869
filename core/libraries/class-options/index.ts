/**
 * Libraries that are configured in the bodies of subclasses, where an option overrides nothing.
 *
 *     class Orders(ViewSet):
 *         permission_classes: ClassVar = [IsAdminUser]   # the library's own value is not declared as anything
 *         class Meta: ...                                # replaces the base's, and need not derive from it
 */
import { bodyOf } from '../../inference/classes';
import { DefinitionKind } from '../../semantic/model';
import type { ClassInfo } from '../../types/model';
import type { Library } from '../library';
import { packageOf } from '../names';

const NESTED_CLASSES: ReadonlySet<string> = new Set(['Meta', 'Media', 'Params', 'Config', 'Arguments']);

function isUndeclaredDefault(owner: ClassInfo, name: string): boolean {
  const { file } = owner.scope;
  const definitions = bodyOf(owner)?.definitionsOf(name) ?? [];
  return (
    !file.isStub &&
    classOptions.packages.includes(packageOf(file)) &&
    definitions.every(({ kind }) => kind === DefinitionKind.Assignment)
  );
}

export const classOptions: Library = {
  packages: [
    'django',
    'django_filters',
    'factory',
    'graphene',
    'marshmallow',
    'peewee',
    'pydantic',
    'rest_framework',
    'wtforms',
  ],
  goesBeyondTy: true,
  isClassOption: (_db, owner, name) => NESTED_CLASSES.has(name) || isUndeclaredDefault(owner, name),
};
