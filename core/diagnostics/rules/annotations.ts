import { python, type RuleDeclaration } from '../rule';

export const annotations = {
  'cyclic-type-alias-definition': {
    level: 'error',
    summary: 'A type alias expands to itself.',
    description:
      'An alias may mention itself inside another type, as in `list[Tree]`. One that is only another name for itself, directly or through other aliases, describes no type at all.',
    wrong: python`
      type Celsius = Degrees
      type Degrees = Celsius
    `,
    right: python`
      type Celsius = Degrees
      type Degrees = float
    `,
  },
  'escape-character-in-forward-annotation': {
    level: 'error',
    summary: 'A string annotation contains an escape sequence.',
    description:
      'The text of a string annotation is read as code, exactly as it is written. Spell the characters out.',
    wrong: python`
      width: "\\x69nt" = 80
    `,
    right: python`
      width: "int" = 80
    `,
  },
  'experimental-syntax': {
    level: 'warn',
    summary: 'An annotation uses syntax that the typing specification does not have.',
    description:
      '`A & B` for an intersection and `~A` for a negation are understood here, but other checkers reject them, and so does Python when it evaluates the annotation.',
    pythonVersion: '3.14',
    wrong: python`
      class Readable: ...
      class Seekable: ...

      def rewind(stream: Readable & Seekable) -> None: ...
    `,
    right: python`
      class Readable: ...
      class Seekable: ...
      class Stream(Readable, Seekable): ...

      def rewind(stream: Stream) -> None: ...
    `,
  },
  'implicit-string-concatenation-in-annotation': {
    level: 'error',
    summary: 'A string annotation is made of several adjacent strings.',
    description:
      'A string annotation must be one literal. Use triple quotes to spread a long one over several lines.',
    wrong: python`
      scores: "dict[str, " "int]" = {}
    `,
    right: python`
      scores: "dict[str, int]" = {}
    `,
  },
  'invalid-newtype': {
    level: 'error',
    summary: 'A `NewType` is created wrongly.',
    description:
      '`NewType` takes a string literal for its name and an ordinary class, or another `NewType`, for its base. A union or a protocol cannot be the base.',
    wrong: python`
      from typing import NewType

      OrderId = NewType("OrderId", int | str)
    `,
    right: python`
      from typing import NewType

      OrderId = NewType("OrderId", int)
    `,
  },
  'invalid-syntax-in-forward-annotation': {
    level: 'error',
    summary: 'A string annotation is not a Python expression.',
    description:
      'A string in an annotation holds a type, written as it would be without the quotes. Put prose in a comment or in `Annotated`.',
    wrong: python`
      def wait(seconds: "time to wait") -> None: ...
    `,
    right: python`
      def wait(seconds: "float") -> None: ...
    `,
  },
  'invalid-type-alias-type': {
    level: 'error',
    summary: 'A `TypeAliasType` is created wrongly.',
    description:
      'It takes a name and a value, and must be assigned directly to a variable, so that the alias can be understood without running the code.',
    wrong: python`
      from typing import TypeAliasType

      Row = TypeAliasType(1, list[str])
    `,
    right: python`
      from typing import TypeAliasType

      Row = TypeAliasType("Row", list[str])
    `,
  },
  'invalid-type-form': {
    level: 'error',
    summary: 'An expression is used as a type but is not one.',
    description:
      'Only certain expressions name types: classes, aliases, special forms and their subscripts. A value, a call, a display such as `[int]` or a misused special form does not.',
    wrong: python`
      def average(samples: [float]) -> None: ...
    `,
    right: python`
      def average(samples: list[float]) -> None: ...
    `,
  },
  'raw-string-type-annotation': {
    level: 'error',
    summary: 'A string annotation is a raw string.',
    description:
      'A string annotation must be a plain literal. A type has no backslashes, so drop the prefix.',
    wrong: python`
      pattern: r"str" = "a+"
    `,
    right: python`
      pattern: "str" = "a+"
    `,
  },
  'mismatched-newtype-name': {
    level: 'warn',
    summary: 'A `NewType` is named unlike its variable.',
    description: 'Messages show the given name, while the code uses the variable. Make them the same.',
    wrong: python`
      from typing import NewType

      OrderId = NewType("UserId", int)
    `,
    right: python`
      from typing import NewType

      OrderId = NewType("OrderId", int)
    `,
  },
  'mismatched-type-alias-name': {
    level: 'warn',
    summary: 'A `TypeAliasType` is named unlike its variable.',
    description:
      'Messages and introspection show the given name, while the code uses the variable. Make them the same.',
    wrong: python`
      from typing import TypeAliasType

      Row = TypeAliasType("Line", list[str])
    `,
    right: python`
      from typing import TypeAliasType

      Row = TypeAliasType("Row", list[str])
    `,
  },
  'mismatched-sentinel-name': {
    level: 'ignore',
    summary: 'A sentinel is named unlike its variable.',
    description:
      'The given name is what `repr` shows. In a class body it may also start with the names of the classes around it.',
    wrong: python`
      from typing_extensions import Sentinel

      UNSET = Sentinel("DEFAULT")
    `,
    right: python`
      from typing_extensions import Sentinel

      UNSET = Sentinel("UNSET")
    `,
  },
} satisfies Record<string, RuleDeclaration>;
