import { python, type RuleDeclaration } from '../rule';

export const attributes = {
  'invalid-assignment': {
    level: 'error',
    summary: 'A value does not fit the variable, attribute or item it is assigned to.',
    description:
      'Other code trusts the declared type of the target, and may fail far from the assignment. The rule also covers targets that cannot be written at all, such as a `Final` name or a read-only property.',
    wrong: python`
      retries: int = "3"
    `,
    right: python`
      retries: int = 3
    `,
  },
  'invalid-attribute-access': {
    level: 'error',
    summary: 'An attribute is used through an instance when it belongs to the class, or the reverse.',
    description:
      'Assigning a `ClassVar` through an instance hides it for that instance instead of changing it. An attribute that only methods set on `self` does not exist on the class.',
    wrong: python`
      from typing import ClassVar

      class Ticket:
          issued: ClassVar[int] = 0

      Ticket().issued = 1
    `,
    right: python`
      from typing import ClassVar

      class Ticket:
          issued: ClassVar[int] = 0

      Ticket.issued = 1
    `,
  },
  'possibly-missing-attribute': {
    level: 'ignore',
    summary: 'An attribute is defined on only some paths.',
    description:
      'The class or module defines the attribute under a condition, so reading it may raise `AttributeError`. It is off by default, because the condition is often known to hold.',
    wrong: python`
      class Console:
          if input():
              color = "green"

      print(Console.color)
    `,
    right: python`
      class Console:
          color = "green" if input() else "plain"

      print(Console.color)
    `,
  },
  'missing-attribute': {
    level: 'error',
    summary: 'An object has no attribute of this name.',
    description:
      'The access raises `AttributeError`. If only some members of a union lack it, that is `missing-union-attribute`.',
    wrong: python`
      def shout(name: str) -> str:
          return name.uppercase()
    `,
    right: python`
      def shout(name: str) -> str:
          return name.upper()
    `,
  },
  'missing-union-attribute': {
    level: 'error',
    summary: 'Some members of a union lack an attribute.',
    description:
      'Reading or deleting it raises `AttributeError` whenever the value is of such a member, most often `None`. Rule that member out first.',
    wrong: python`
      def shout(word: str | None) -> str:
          return word.upper()
    `,
    right: python`
      def shout(word: str | None) -> str:
          return "" if word is None else word.upper()
    `,
  },
  'missing-slot': {
    level: 'error',
    summary: 'A declared attribute is assigned, but has no slot.',
    description:
      'Instances of a class with `__slots__` have no dictionary, so the assignment raises `AttributeError`. Add the name to `__slots__`.',
    wrong: python`
      class Point:
          __slots__ = ("x",)
          x: int
          y: int

      Point().y = 2
    `,
    right: python`
      class Point:
          __slots__ = ("x", "y")
          x: int
          y: int

      Point().y = 2
    `,
  },
  'unsound-assignment': {
    level: 'ignore',
    summary: 'An assigned value fits only because part of its type is unknown.',
    description:
      '`Any` is assignable to everything, so a wrong value can enter a declared variable unnoticed. Narrow the value first. Only names are checked, and only when their declared type has no `Any` in it.',
    wrong: python`
      import json

      port: int = json.loads("8080")
    `,
    right: python`
      import json

      port: int = int(json.loads("8080"))
    `,
  },
} satisfies Record<string, RuleDeclaration>;
