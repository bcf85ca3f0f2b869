/** Libraries that read options from a nested class. A subclass's `class Meta` replaces its base's, and need not derive from it. */
import type { Library } from '../library';

const NAMES: ReadonlySet<string> = new Set(['Meta', 'Media', 'Params', 'Config', 'Arguments']);

export const optionsClasses: Library = {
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
  isOptionsClass: (_db, _owner, name) => NAMES.has(name),
};
