import { python, type RuleDeclaration } from '../rule';

export const operations = {
  'division-by-zero': {
    level: 'ignore',
    summary: 'A number is divided by zero.',
    description:
      '`/`, `//` and `%` raise `ZeroDivisionError` when the divisor is zero. It is off by default.',
    wrong: python`
      guests = 0
      print(12 / guests)
    `,
    right: python`
      guests = 4
      print(12 / guests)
    `,
  },
  'index-out-of-bounds': {
    level: 'error',
    summary: 'An index lies outside a sequence of known length.',
    description:
      'The subscript raises `IndexError`. Lengths are known for tuples and for literal strings and bytes.',
    wrong: python`
      def depth(point: tuple[int, int]) -> int:
          return point[2]
    `,
    right: python`
      def depth(point: tuple[int, int, int]) -> int:
          return point[2]
    `,
  },
  'invalid-await': {
    level: 'error',
    summary: 'Something that is not awaitable is awaited.',
    description:
      '`await` needs an object with `__await__`, such as the result of calling an `async def` function. Anything else raises `TypeError`.',
    wrong: python`
      import time

      async def pause() -> None:
          await time.sleep(1)
    `,
    right: python`
      import asyncio

      async def pause() -> None:
          await asyncio.sleep(1)
    `,
  },
  'invalid-context-manager': {
    level: 'error',
    summary: 'A `with` statement is given something that is not a context manager.',
    description:
      'The object needs `__enter__` and `__exit__`, or `__aenter__` and `__aexit__` for `async with`.',
    wrong: python`
      with "notes.txt" as file:
          pass
    `,
    right: python`
      with open("notes.txt") as file:
          pass
    `,
  },
  'invalid-exception-caught': {
    level: 'error',
    summary: 'An `except` clause names something that is not an exception class.',
    description:
      'Python accepts a subclass of `BaseException` or a tuple of them. Anything else raises `TypeError`, but only once an exception arrives.',
    wrong: python`
      try:
          int(input())
      except [ValueError, EOFError]:
          pass
    `,
    right: python`
      try:
          int(input())
      except (ValueError, EOFError):
          pass
    `,
  },
  'invalid-match-pattern': {
    level: 'error',
    summary: 'A class pattern cannot work at run time.',
    description:
      "It must name a class, and can have no more positional patterns than that class's `__match_args__` lists. Otherwise it raises `TypeError`.",
    wrong: python`
      DIGITS = "0123456789"

      match input():
          case DIGITS():
              pass
    `,
    right: python`
      match input():
          case str():
              pass
    `,
  },
  'invalid-raise': {
    level: 'error',
    summary: 'Something that is not an exception is raised.',
    description:
      '`raise` takes an exception or an exception class, and so does `from`, which also takes `None`. Anything else raises `TypeError` instead.',
    wrong: python`
      def stop() -> None:
          raise "out of paper"
    `,
    right: python`
      def stop() -> None:
          raise RuntimeError("out of paper")
    `,
  },
  'not-iterable': {
    level: 'error',
    summary: 'Something that is not iterable is looped over or unpacked.',
    description:
      'The object has neither a usable `__iter__` nor a usable `__getitem__`, so iterating raises `TypeError`.',
    wrong: python`
      for attempt in 3:
          print(attempt)
    `,
    right: python`
      for attempt in range(3):
          print(attempt)
    `,
  },
  'not-subscriptable': {
    level: 'error',
    summary: 'Something that does not support `[...]` is subscripted.',
    description:
      'The object has no `__getitem__`, or the class is not generic, so the subscript raises `TypeError`.',
    wrong: python`
      def any_tag(tags: set[str]) -> str:
          return tags[0]
    `,
    right: python`
      def any_tag(tags: set[str]) -> str:
          return next(iter(tags))
    `,
  },
  'unsupported-bool-conversion': {
    level: 'error',
    summary: 'The truth of an object with a broken `__bool__` is tested.',
    description:
      '`__bool__` must be callable without arguments and return a `bool`. Otherwise `if`, `not`, `and` and `or` raise `TypeError`.',
    wrong: python`
      class Cart:
          def __bool__(self) -> int:
              return 2

      if Cart():
          pass
    `,
    right: python`
      class Cart:
          def __bool__(self) -> bool:
              return True

      if Cart():
          pass
    `,
  },
  'unsupported-operator': {
    level: 'error',
    summary: 'An operator is applied to operands that do not support it.',
    description:
      'Neither operand has a special method that accepts the other, so the operation raises `TypeError`.',
    wrong: python`
      def caption(page: int) -> str:
          return "page " + page
    `,
    right: python`
      def caption(page: int) -> str:
          return "page " + str(page)
    `,
  },
  'unused-coroutine': {
    level: 'warn',
    summary: 'A coroutine is created and dropped.',
    description: 'Calling an `async def` function runs none of its body until the result is awaited.',
    wrong: python`
      async def flush() -> None: ...

      async def close() -> None:
          flush()
    `,
    right: python`
      async def flush() -> None: ...

      async def close() -> None:
          await flush()
    `,
  },
  'zero-stepsize-in-slice': {
    level: 'error',
    summary: 'A slice has a step of zero.',
    description: 'The built-in sequences raise `ValueError` for it.',
    wrong: python`
      print("stressed"[::0])
    `,
    right: python`
      print("stressed"[::-1])
    `,
  },
  'redundant-condition': {
    level: 'warn',
    summary: 'A test always has the same outcome.',
    description:
      'A function, a coroutine, a generator and a tuple with elements are always true, and `None` is always false. Usually a call or an `await` was forgotten. Tests that derive from the Python version, the platform or `TYPE_CHECKING` are left alone.',
    wrong: python`
      async def is_allowed(user: str) -> bool:
          return user == "root"

      async def wipe(user: str) -> None:
          if is_allowed(user):
              print("wiped")
    `,
    right: python`
      async def is_allowed(user: str) -> bool:
          return user == "root"

      async def wipe(user: str) -> None:
          if await is_allowed(user):
              print("wiped")
    `,
  },
  'redundant-condition-strict': {
    level: 'ignore',
    summary: 'A test has a fixed outcome, but may be there on purpose.',
    description:
      'This covers what `redundant-condition` leaves out: tests of a `bool` or an `int`, such as comparisons, and tests with `:=`. Assertions are left alone, and so is a branch that only refuses impossible input by raising.',
    wrong: python`
      def is_comment(line: bytes) -> bool:
          if line is None:
              return False
          return line.startswith(b"#")
    `,
    right: python`
      def is_comment(line: bytes) -> bool:
          return line.startswith(b"#")
    `,
  },
  'truthiness-test-of-callable': {
    level: 'warn',
    summary: 'A callable is tested for truth.',
    description:
      'A `Callable` is nearly always a function, and a function is always true. Its result was probably meant.',
    wrong: python`
      from collections.abc import Callable

      def poll(is_done: Callable[[], bool]) -> None:
          if is_done:
              print("done")
    `,
    right: python`
      from collections.abc import Callable

      def poll(is_done: Callable[[], bool]) -> None:
          if is_done():
              print("done")
    `,
  },
  'truthiness-test-of-iterable': {
    level: 'warn',
    summary: 'An iterable is tested for truth.',
    description:
      'An `Iterable` or `Iterator` may be a generator, which is true even when it yields nothing. Ask for a `Collection`, or make a list before the test.',
    wrong: python`
      from collections.abc import Iterable

      def announce(names: Iterable[str]) -> None:
          if not names:
              print("nobody came")
    `,
    right: python`
      from collections.abc import Collection

      def announce(names: Collection[str]) -> None:
          if not names:
              print("nobody came")
    `,
  },
  'truthiness-test-of-none-union': {
    level: 'ignore',
    summary: 'A test for truth cannot tell `None` from another false value.',
    description:
      'Zero and empty values are false too, so the test takes them for missing ones. Write `is None` unless they should be treated alike.',
    wrong: python`
      def wait_for(timeout: float | None) -> float:
          if not timeout:
              return 30
          return timeout
    `,
    right: python`
      def wait_for(timeout: float | None) -> float:
          if timeout is None:
              return 30
          return timeout
    `,
  },
  'non-exhaustive-match': {
    level: 'ignore',
    summary: 'A `match` statement leaves some values out.',
    description:
      'A value that no case takes passes silently, which is easy to miss when an enum or a union grows. A case with a guard counts only if the guard cannot fail. End with `case _:` where doing nothing is intended.',
    wrong: python`
      from typing import Literal

      def steer(side: Literal["left", "right"]) -> None:
          match side:
              case "left":
                  print("port")
    `,
    right: python`
      from typing import Literal

      def steer(side: Literal["left", "right"]) -> None:
          match side:
              case "left":
                  print("port")
              case "right":
                  print("starboard")
    `,
  },
} satisfies Record<string, RuleDeclaration>;
