import { python, type RuleDeclaration } from '../rule';

export const assertions = {
  'assert-type-unspellable-subtype': {
    level: 'error',
    summary: '`assert_type` names a wider type than the inferred one, which cannot be written.',
    description:
      'Narrowing can give a type that annotations cannot express, such as an intersection. The assertion then fails although the value does fit it. Turn this rule off when the same assertions serve several checkers.',
    wrong: python`
      from typing import assert_type

      def greet(name: str) -> None:
          if name:
              assert_type(name, str)
    `,
    right: python`
      from typing import assert_type

      def greet(name: str) -> None:
          assert_type(name, str)
    `,
  },
  'redundant-cast': {
    level: 'warn',
    summary: 'A value is cast to the type it already has.',
    description: "Such a cast does nothing today, and would hide a real error if the value's type changed.",
    wrong: python`
      from typing import cast

      def shout(word: str) -> str:
          return cast(str, word).upper()
    `,
    right: python`
      def shout(word: str) -> str:
          return word.upper()
    `,
  },
  'static-assert-error': {
    level: 'error',
    summary: 'The condition of `static_assert` is not known to be true.',
    description:
      '`ty_extensions.static_assert` asks the checker to prove a condition. It fails when the condition is false and also when it cannot be decided.',
    wrong: python`
      from ty_extensions import static_assert

      PAGE_SIZE = 4000
      static_assert(PAGE_SIZE % 512 == 0)
    `,
    right: python`
      from ty_extensions import static_assert

      PAGE_SIZE = 4096
      static_assert(PAGE_SIZE % 512 == 0)
    `,
  },
  'type-assertion-failure': {
    level: 'error',
    summary: '`assert_type` or `assert_never` does not hold.',
    description:
      'The inferred type differs from the asserted one. For `assert_never`, this means that some case is not handled above it.',
    wrong: python`
      from typing import assert_never

      def size(value: int | str) -> int:
          if isinstance(value, int):
              return value
          assert_never(value)
    `,
    right: python`
      from typing import assert_never

      def size(value: int | str) -> int:
          if isinstance(value, int):
              return value
          if isinstance(value, str):
              return len(value)
          assert_never(value)
    `,
  },
  'disjoint-cast': {
    level: 'ignore',
    summary: 'A value is cast to a type that it cannot have.',
    description:
      'No object has both types, so the cast is certainly false. `list[int]` and `list[bool]` are such a pair, since a list can be changed. Convert the value, or correct the type.',
    wrong: python`
      from typing import cast

      def port_of(text: str) -> int:
          return cast(int, text)
    `,
    right: python`
      def port_of(text: str) -> int:
          return int(text)
    `,
  },
} satisfies Record<string, RuleDeclaration>;
