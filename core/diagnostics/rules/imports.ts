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
    summary: 'A module cannot be found.',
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
    description:
      'The import raises `ImportError`. The name may be misspelled, or belong to another version of the package or of Python.',
    wrong: python`
      from json import parse
    `,
    right: python`
      from json import loads
    `,
  },
  'invalid-module-getattr-call': {
    level: 'error',
    summary: "An import calls a module's `__getattr__`, and the call fails.",
    description:
      "Python asks a module's `__getattr__` for each name that the module lacks. This one does not accept the name, or cannot be called with one argument.",
    wrong: python`
      from legacy import RETRIES
    `,
    right: python`
      from legacy import TIMEOUT
    `,
    files: {
      'legacy.py': python`
        from typing import Literal

        def __getattr__(name: Literal["TIMEOUT"]) -> int:
            return 30
      `,
    },
  },
  'missing-direct-dependency': {
    level: 'ignore',
    summary: 'An imported package is not among the declared dependencies.',
    description:
      "The package is installed only because another one needs it, and can vanish with any upgrade. Tyscope finds the package of a module in the environment's `dist-info` folders, and looks for it among the dependencies that the project declares. Dependency groups count only outside the project's own packages. Imports under `TYPE_CHECKING`, and editable installs, are left alone. ty has this rule only with uv, so `all` turns it on only where `project-manager` or `TY_UV` chooses uv; its own name always does.",
    wrong: python`
      import requests
      import urllib3
    `,
    right: python`
      import requests
    `,
    package: 'requests',
    files: {
      'pyproject.toml': python`
        [project]
        name = "fetcher"
        dependencies = ["requests"]
      `,
    },
  },
} satisfies Record<string, RuleDeclaration>;
