import { python, type RuleDeclaration } from '../rule';

export const names = {
  'conflicting-declarations': {
    level: 'error',
    summary: 'A variable is declared with different types on different paths.',
    description: 'Where the paths meet, it is unclear which declaration an assignment has to satisfy.',
    wrong: python`
      if input():
          port: int
      else:
          port: str

      port = 80
    `,
    right: python`
      port: int | str

      port = 80
    `,
  },
  deprecated: {
    level: 'warn',
    summary: 'Something marked `@deprecated` is used.',
    description: 'Its authors plan to remove it. Their message usually names the replacement.',
    wrong: python`
      from warnings import deprecated

      @deprecated("Call load instead")
      def read() -> None: ...
      def load() -> None: ...

      read()
    `,
    right: python`
      from warnings import deprecated

      @deprecated("Call load instead")
      def read() -> None: ...
      def load() -> None: ...

      load()
    `,
  },
  'invalid-declaration': {
    level: 'error',
    summary: 'A variable is declared with a type that its current value does not have.',
    description: 'The annotation would be false from the moment it is reached.',
    wrong: python`
      timeout = "30"
      timeout: int
    `,
    right: python`
      timeout = 30
      timeout: int
    `,
  },
  'invalid-type-checking-constant': {
    level: 'error',
    summary: '`TYPE_CHECKING` is set to something other than `False`.',
    description:
      'Checkers take any variable of this name to be true. It must be false at run time for the code it guards to be skipped.',
    wrong: python`
      TYPE_CHECKING = True
    `,
    right: python`
      TYPE_CHECKING = False
    `,
  },
  'possibly-unresolved-reference': {
    level: 'ignore',
    summary: 'A name is bound on only some of the paths that reach it.',
    description:
      'On the other paths it raises `NameError`. It is off by default, because those paths are often impossible for reasons that the checker cannot see.',
    wrong: python`
      def last(words: list[str]) -> str:
          for word in words:
              found = word
          return found
    `,
    right: python`
      def last(words: list[str]) -> str:
          found = ""
          for word in words:
              found = word
          return found
    `,
  },
  'undefined-reveal': {
    level: 'warn',
    summary: '`reveal_type` is used without being imported.',
    description: 'The checker understands it anyway, but running the code raises `NameError`.',
    wrong: python`
      reveal_type(len("abc"))
    `,
    right: python`
      from typing import reveal_type

      reveal_type(len("abc"))
    `,
  },
  'unresolved-global': {
    level: 'warn',
    summary: 'A `global` statement names a variable that the module never defines.',
    description:
      'The variable exists only once the function has run, so its type and its presence cannot be checked. Declare it in the module.',
    wrong: python`
      def log_in() -> None:
          global user
          user = "guest"
    `,
    right: python`
      user = ""

      def log_in() -> None:
          global user
          user = "guest"
    `,
  },
  'unresolved-reference': {
    level: 'error',
    summary: 'A name is not defined.',
    description: 'No scope that is visible here binds it, so it raises `NameError`.',
    wrong: python`
      length = 3
      print(lenght)
    `,
    right: python`
      length = 3
      print(length)
    `,
  },
} satisfies Record<string, RuleDeclaration>;
