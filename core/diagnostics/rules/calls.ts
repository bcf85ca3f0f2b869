import { python, type RuleDeclaration } from '../rule';

export const calls = {
  'not-callable': {
    level: 'error',
    summary: 'Something that cannot be called is called.',
    description: "The object's type has no usable `__call__`, so the call raises `TypeError`.",
    wrong: python`
      def area(radius: float) -> float:
          return 3.14(radius**2)
    `,
    right: python`
      def area(radius: float) -> float:
          return 3.14 * radius**2
    `,
  },
  'call-to-function-with-unknown-signature': {
    level: 'error',
    summary: 'A callable whose parameters are unknown is called.',
    description:
      'With `strict-generic-narrowing`, `callable(x)` shows that `x` can be called with some arguments, but not with which. No particular call is then known to be safe. Declare the signature that you expect.',
    files: { 'ty.toml': '[analysis]\nstrict-generic-narrowing = true\n' },
    wrong: python`
      def finish(hook: object) -> None:
          if callable(hook):
              hook()
    `,
    right: python`
      from collections.abc import Callable

      def finish(hook: Callable[[], object] | None) -> None:
          if hook is not None:
              hook()
    `,
  },
  'invalid-argument-type': {
    level: 'error',
    summary: 'An argument does not fit its parameter.',
    description:
      'The function is written for the declared type of the parameter, and may fail or misbehave with anything else.',
    wrong: python`
      def repeat(text: str, times: int) -> str:
          return text * times

      repeat("ab", "2")
    `,
    right: python`
      def repeat(text: str, times: int) -> str:
          return text * times

      repeat("ab", 2)
    `,
  },
  'missing-argument': {
    level: 'error',
    summary: 'A call leaves out a required argument.',
    description: 'Every parameter without a default needs a value, or the call raises `TypeError`.',
    wrong: python`
      def connect(host: str, port: int) -> None: ...

      connect("localhost")
    `,
    right: python`
      def connect(host: str, port: int) -> None: ...

      connect("localhost", 5432)
    `,
  },
  'no-matching-overload': {
    level: 'error',
    summary: "A call fits none of a function's overloads.",
    description:
      'The overloads list every supported way to call the function, and these arguments match none of them.',
    wrong: python`
      from typing import overload

      @overload
      def double(value: int) -> int: ...
      @overload
      def double(value: str) -> str: ...
      def double(value: int | str) -> int | str:
          return value * 2

      double(None)
    `,
    right: python`
      from typing import overload

      @overload
      def double(value: int) -> int: ...
      @overload
      def double(value: str) -> str: ...
      def double(value: int | str) -> int | str:
          return value * 2

      double(21)
    `,
  },
  'parameter-already-assigned': {
    level: 'error',
    summary: 'A call gives one parameter two values.',
    description:
      'A keyword names a parameter that a positional argument has already filled, which raises `TypeError`.',
    wrong: python`
      def resize(width: int, height: int = 0) -> None: ...

      resize(640, width=480)
    `,
    right: python`
      def resize(width: int, height: int = 0) -> None: ...

      resize(640, height=480)
    `,
  },
  'positional-only-parameter-as-kwarg': {
    level: 'error',
    summary: 'A positional-only parameter is passed by name.',
    description: 'Parameters before `/` cannot be named in a call. Doing so raises `TypeError`.',
    wrong: python`
      def negate(number: int, /) -> int:
          return -number

      negate(number=4)
    `,
    right: python`
      def negate(number: int, /) -> int:
          return -number

      negate(4)
    `,
  },
  'possibly-missing-implicit-call': {
    level: 'warn',
    summary: 'An operation relies on a special method that is defined on only some paths.',
    description:
      'Syntax such as `x[key]` calls a special method. When the class defines it under a condition, the operation may raise `TypeError`.',
    wrong: python`
      class Shelf:
          if input():
              def __getitem__(self, slot: int) -> str:
                  return "book"

      Shelf()[2]
    `,
    right: python`
      class Shelf:
          def __getitem__(self, slot: int) -> str:
              return "book"

      Shelf()[2]
    `,
  },
  'too-many-positional-arguments': {
    level: 'error',
    summary: 'A call passes more positional arguments than the function takes.',
    description:
      'The call raises `TypeError`. Often the extra argument belongs to a keyword-only parameter, or a method lacks `self`.',
    wrong: python`
      def save(path: str, *, backup: bool = False) -> None: ...

      save("notes.txt", True)
    `,
    right: python`
      def save(path: str, *, backup: bool = False) -> None: ...

      save("notes.txt", backup=True)
    `,
  },
  'unknown-argument': {
    level: 'error',
    summary: 'A keyword argument matches no parameter.',
    description:
      'The function has no parameter of this name and no `**kwargs`, so the call raises `TypeError`.',
    wrong: python`
      def fetch(url: str, timeout: int = 10) -> None: ...

      fetch("/status", time_out=5)
    `,
    right: python`
      def fetch(url: str, timeout: int = 10) -> None: ...

      fetch("/status", timeout=5)
    `,
  },
  'abstract-class-instantiation': {
    level: 'error',
    summary: 'An abstract class or a protocol is instantiated.',
    description:
      'A protocol, or a class that leaves abstract methods unimplemented, only describes what its subclasses do. With `ABCMeta` the call raises `TypeError`. Implement the methods in a subclass, and call that.',
    wrong: python`
      from abc import ABC, abstractmethod

      class Store(ABC):
          @abstractmethod
          def load(self) -> str: ...

      Store()
    `,
    right: python`
      from abc import ABC, abstractmethod

      class Store(ABC):
          @abstractmethod
          def load(self) -> str: ...

      class MemoryStore(Store):
          def load(self) -> str:
              return ""

      MemoryStore()
    `,
  },
} satisfies Record<string, RuleDeclaration>;
