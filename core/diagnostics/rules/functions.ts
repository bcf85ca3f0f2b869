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
    description:
      'Callers trust the annotation. Reaching the end of the body without a `return` is `invalid-implicit-return`.',
    wrong: python`
      def label(number: int) -> str:
          return number
    `,
    right: python`
      def label(number: int) -> str:
          return str(number)
    `,
  },
  'invalid-type-guard-definition': {
    level: 'error',
    summary: 'A `TypeGuard` or `TypeIs` function cannot narrow anything.',
    description:
      'It narrows its first positional argument, not counting `self` or `cls`, so it needs such a parameter.',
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
    description:
      'A function that meets no `return` gives `None`. Return a value on every path, raise, or add `None` to the annotation.',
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
  'invalid-generator-return-type': {
    level: 'error',
    summary: "A generator's return annotation does not fit a generator.",
    description:
      'Calling a function that yields gives a generator, whatever it yields. Annotate it with `Iterator` or `Generator`, or with their `Async` forms for an `async def`.',
    wrong: python`
      def digits() -> int:
          yield 7
    `,
    right: python`
      from collections.abc import Iterator

      def digits() -> Iterator[int]:
          yield 7
    `,
  },
  'single-overload': {
    level: 'warn',
    summary: 'A function has only one overload.',
    description:
      "Callers see only the overloads, so a lone one hides the implementation's signature and adds nothing. Add the others, or remove it.",
    wrong: python`
      from typing import overload

      @overload
      def half(number: int) -> int: ...
      def half(number: int) -> int:
          return number // 2
    `,
    right: python`
      def half(number: int) -> int:
          return number // 2
    `,
  },
  'missing-overload-implementation': {
    level: 'error',
    summary: 'Overloads have no implementation.',
    description:
      'Calling the function raises `NotImplementedError`. Only stubs, protocols, abstract methods and `TYPE_CHECKING` blocks may leave the implementation out.',
    wrong: python`
      from typing import overload

      @overload
      def twice(value: int) -> int: ...
      @overload
      def twice(value: str) -> str: ...
    `,
    right: python`
      from typing import overload

      @overload
      def twice(value: int) -> int: ...
      @overload
      def twice(value: str) -> str: ...
      def twice(value: int | str) -> int | str:
          return value * 2
    `,
  },
  'inconsistent-overload-implementation': {
    level: 'error',
    summary: 'An implementation does not cover one of its overloads.',
    description:
      "The implementation runs every call that an overload allows. It must accept those arguments, and its return type must include the overload's.",
    wrong: python`
      from typing import overload

      @overload
      def show(value: int) -> str: ...
      @overload
      def show(value: bytes) -> str: ...
      def show(value: int) -> str:
          return repr(value)
    `,
    right: python`
      from typing import overload

      @overload
      def show(value: int) -> str: ...
      @overload
      def show(value: bytes) -> str: ...
      def show(value: int | bytes) -> str:
          return repr(value)
    `,
  },
  'inconsistent-overload-decorator': {
    level: 'error',
    summary: 'Only some overloads are static or class methods.',
    description:
      'At run time there is one function, which binds in one way. Put `@staticmethod` or `@classmethod` on every overload and on the implementation, or on none.',
    wrong: python`
      from typing import overload

      class Clock:
          @overload
          @classmethod
          def at(cls, time: int) -> None: ...
          @overload
          def at(cls, time: str) -> None: ...
          @classmethod
          def at(cls, time: int | str) -> None: ...
    `,
    right: python`
      from typing import overload

      class Clock:
          @overload
          @classmethod
          def at(cls, time: int) -> None: ...
          @overload
          @classmethod
          def at(cls, time: str) -> None: ...
          @classmethod
          def at(cls, time: int | str) -> None: ...
    `,
  },
  'misplaced-overload-decorator': {
    level: 'error',
    summary: '`@final` or `@override` is on the wrong overload.',
    description:
      'These decorators describe the whole method. They belong on the implementation, or on the first overload where there is none.',
    wrong: python`
      from typing import final, overload

      class Clock:
          @overload
          @final
          def set(self, time: int) -> None: ...
          @overload
          def set(self, time: str) -> None: ...
          def set(self, time: int | str) -> None: ...
    `,
    right: python`
      from typing import final, overload

      class Clock:
          @overload
          def set(self, time: int) -> None: ...
          @overload
          def set(self, time: str) -> None: ...
          @final
          def set(self, time: int | str) -> None: ...
    `,
  },
  'disjoint-type-is-narrowing': {
    level: 'error',
    summary: 'A `TypeIs` target cannot overlap the parameter.',
    description:
      'No argument can have both types, so the function can never rightly return `True`. Widen the parameter.',
    wrong: python`
      from typing import TypeIs

      def is_text(value: bytes) -> TypeIs[str]:
          return isinstance(value, str)
    `,
    right: python`
      from typing import TypeIs

      def is_text(value: bytes | str) -> TypeIs[str]:
          return isinstance(value, str)
    `,
  },
  'suspicious-type-is-narrowing': {
    level: 'warn',
    summary: 'A `TypeIs` target is not assignable to the parameter.',
    description:
      'The two types overlap, but the target has values that the parameter excludes. That often means that it describes another test than the one in the body.',
    wrong: python`
      from collections.abc import Sequence
      from typing import TypeIs

      def is_many(value: int | list[int]) -> TypeIs[Sequence[int]]:
          return isinstance(value, list)
    `,
    right: python`
      from typing import TypeIs

      def is_many(value: int | list[int]) -> TypeIs[list[int]]:
          return isinstance(value, list)
    `,
  },
  'dynamic-function-decorator-return': {
    level: 'ignore',
    summary: 'A decorator leaves a function with an unknown type.',
    description:
      'The function becomes whatever its decorator returns. If that is `Any`, or is not annotated, no call of the function is checked. Annotate the decorator, or wrap one that is not yours.',
    wrong: python`
      def registered(function):
          return function

      @registered
      def greet(name: str) -> None: ...
    `,
    right: python`
      def registered[F](function: F) -> F:
          return function

      @registered
      def greet(name: str) -> None: ...
    `,
  },
  'unsound-return': {
    level: 'ignore',
    summary: 'A returned value fits only because part of its type is unknown.',
    description:
      '`Any` is assignable to everything, so a wrong value can reach the callers under the declared type. Narrow the value first. A return type with `Any` in it is not checked.',
    wrong: python`
      import json

      def port_in(text: str) -> int:
          return json.loads(text)
    `,
    right: python`
      import json

      def port_in(text: str) -> int:
          return int(json.loads(text))
    `,
  },
  'unsound-yield': {
    level: 'ignore',
    summary: 'A yielded value fits only because part of its type is unknown.',
    description:
      '`Any` is assignable to everything, so a wrong value can reach the consumers under the declared type. Narrow the value first. A yield type with `Any` in it is not checked.',
    wrong: python`
      import json
      from collections.abc import Iterator

      def ports_in(lines: list[str]) -> Iterator[int]:
          for line in lines:
              yield json.loads(line)
    `,
    right: python`
      import json
      from collections.abc import Iterator

      def ports_in(lines: list[str]) -> Iterator[int]:
          for line in lines:
              yield int(json.loads(line))
    `,
  },
} satisfies Record<string, RuleDeclaration>;
