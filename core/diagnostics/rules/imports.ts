import { python, type RuleDeclaration } from '../rule';

export const imports = {
  'possibly-missing-import': {
    level: 'ignore',
    summary: 'An imported name is defined on only some paths of its module.',
    description:
      'The import raises `ImportError` when the condition around the definition does not hold. It is off by default.',
    files: {
      'settings.py': python`
        if input():
            TOKEN = "secret"
        REGION = "north"
      `,
    },
    wrong: python`
      from settings import TOKEN
    `,
    right: python`
      from settings import REGION
    `,
  },
  'possibly-missing-submodule': {
    level: 'warn',
    summary: 'A submodule is used without being imported.',
    description:
      'Importing a package does not import its submodules. The attribute exists only if some other code happens to have imported it.',
    wrong: python`
      import xml

      xml.dom
    `,
    right: python`
      import xml.dom

      xml.dom
    `,
  },
  'import-not-found': {
    level: 'error',
    summary: 'A module, or a name in it, cannot be found.',
    description:
      'Either the import fails when it runs, or the checker is looking in the wrong environment or folders. `tyscope why MODULE` tells which.',
    wrong: python`
      import jsonn
    `,
    right: python`
      import json
    `,
  },
  'missing-module-member': {
    level: 'error',
    summary: 'A module lacks the name that is imported from it.',
    description: '',
    wrong: '',
    right: '',
  },
  'invalid-module-getattr-call': {
    level: 'error',
    summary: "An import calls a module's `__getattr__`, and the call fails.",
    description: '',
    wrong: '',
    right: '',
  },
  'missing-direct-dependency': {
    level: 'ignore',
    summary: 'An imported package is not among the declared dependencies.',
    description: '',
    wrong: '',
    right: '',
  },
} satisfies Record<string, RuleDeclaration>;
