import { python, type RuleDeclaration } from '../rule';

export const functions = {
  'invalid-implicit-return-in-function-with-stub-body': {
    level: 'error',
    summary: 'A function with an empty body promises a value.',
    description:
      'A body of only `...`, `pass` or a docstring returns `None`. It is accepted in stubs, protocols, overloads, abstract methods and under `TYPE_CHECKING`.',
    wrong: python`
      def next_id() -> int: ...
    `,
    right: python`
      def next_id() -> int:
          raise NotImplementedError
    `,
  },
  'invalid-legacy-positional-parameter': {
    level: 'ignore',
    summary: 'A parameter named like `__x` follows one that can be passed by name.',
    description:
      'Two leading underscores are the old way to mark a parameter as positional-only. That works only at the start of the list.',
    wrong: python`
      def clamp(low: int, __value: int) -> None: ...
    `,
    right: python`
      def clamp(low: int, value: int, /) -> None: ...
    `,
  },
  'invalid-parameter-default': {
    level: 'error',
    summary: 'The default of a parameter does not fit its annotation.',
    description:
      'The body trusts the annotation, and gets the default whenever a caller leaves the argument out.',
    wrong: python`
      def search(limit: int = None) -> None: ...
    `,
    right: python`
      def search(limit: int | None = None) -> None: ...
    `,
  },
  'invalid-explicit-return': {
    level: 'error',
    summary: 'A function returns something other than it declares.',
    description: 'Callers trust the annotation. Reaching the end of the body counts as returning `None`.',
    wrong: python`
      def sign(number: int) -> str:
          if number < 0:
              return "-"
    `,
    right: python`
      def sign(number: int) -> str:
          if number < 0:
              return "-"
          return "+"
    `,
  },
  'invalid-type-guard-definition': {
    level: 'error',
    summary: 'A `TypeGuard` or `TypeIs` function cannot narrow anything.',
    description:
      'It needs a positional parameter to narrow, and for `TypeIs` the narrowed type must fit that parameter.',
    wrong: python`
      from typing import TypeIs

      def is_text(*, value: object) -> TypeIs[str]:
          return isinstance(value, str)
    `,
    right: python`
      from typing import TypeIs

      def is_text(value: object) -> TypeIs[str]:
          return isinstance(value, str)
    `,
  },
  'invalid-yield': {
    level: 'error',
    summary: 'A generator yields something other than it declares.',
    description:
      'Each yielded value must fit the annotation, and a generator after `yield from` must accept what this one is sent.',
    wrong: python`
      from collections.abc import Iterator

      def lines() -> Iterator[str]:
          yield b"first"
    `,
    right: python`
      from collections.abc import Iterator

      def lines() -> Iterator[str]:
          yield "first"
    `,
  },
  'useless-overload-body': {
    level: 'warn',
    summary: 'An `@overload` definition has a real body.',
    description: 'Only the implementation ever runs, so code in an overload is dead.',
    wrong: python`
      from typing import overload

      @overload
      def echo(value: int) -> int:
          return value + 1
      @overload
      def echo(value: str) -> str: ...
      def echo(value: int | str) -> int | str:
          return value
    `,
    right: python`
      from typing import overload

      @overload
      def echo(value: int) -> int: ...
      @overload
      def echo(value: str) -> str: ...
      def echo(value: int | str) -> int | str:
          return value
    `,
  },
  'invalid-implicit-return': {
    level: 'error',
    summary: 'A function can reach its end, but may not return `None`.',
    description: '',
    wrong: '',
    right: '',
  },
  'invalid-generator-return-type': {
    level: 'error',
    summary: "A generator's return annotation does not fit a generator.",
    description: '',
    wrong: '',
    right: '',
  },
  'single-overload': {
    level: 'warn',
    summary: 'A function has only one overload.',
    description: '',
    wrong: '',
    right: '',
  },
  'missing-overload-implementation': {
    level: 'error',
    summary: 'Overloads have no implementation.',
    description: '',
    wrong: '',
    right: '',
  },
  'inconsistent-overload-implementation': {
    level: 'error',
    summary: 'An implementation does not cover one of its overloads.',
    description: '',
    wrong: '',
    right: '',
  },
  'inconsistent-overload-decorator': {
    level: 'error',
    summary: 'Only some overloads are static or class methods.',
    description: '',
    wrong: '',
    right: '',
  },
  'misplaced-overload-decorator': {
    level: 'error',
    summary: '`@final` or `@override` is on the wrong overload.',
    description: '',
    wrong: '',
    right: '',
  },
  'disjoint-type-is-narrowing': {
    level: 'error',
    summary: 'A `TypeIs` target cannot overlap the parameter.',
    description: '',
    wrong: '',
    right: '',
  },
  'suspicious-type-is-narrowing': {
    level: 'warn',
    summary: 'A `TypeIs` target is not assignable to the parameter.',
    description: '',
    wrong: '',
    right: '',
  },
  'dynamic-function-decorator-return': {
    level: 'ignore',
    summary: 'A decorator leaves a function with an unknown type.',
    description: '',
    wrong: '',
    right: '',
  },
  'unsound-return': {
    level: 'ignore',
    summary: 'A returned value fits only because part of its type is unknown.',
    description: '',
    wrong: '',
    right: '',
  },
  'unsound-yield': {
    level: 'ignore',
    summary: 'A yielded value fits only because part of its type is unknown.',
    description: '',
    wrong: '',
    right: '',
  },
} satisfies Record<string, RuleDeclaration>;
