import { python, type RuleDeclaration } from '../rule';

export const dataclasses = {
  'invalid-dataclass-field-order': {
    level: 'error',
    summary: 'A dataclass field without a default follows one that has a default.',
    description:
      'The fields become the parameters of `__init__` in order, so the class raises `TypeError`. Reorder them, or make the later one keyword-only.',
    wrong: python`
      from dataclasses import dataclass

      @dataclass
      class Server:
          port: int = 8080
          host: str
    `,
    right: python`
      from dataclasses import dataclass

      @dataclass
      class Server:
          host: str
          port: int = 8080
    `,
  },
  'duplicate-kw-only': {
    level: 'error',
    summary: 'A dataclass has more than one `KW_ONLY` marker.',
    description: 'One marker makes every later field keyword-only. A second raises `TypeError`.',
    wrong: python`
      from dataclasses import KW_ONLY, dataclass

      @dataclass
      class Query:
          _: KW_ONLY
          limit: int
          __: KW_ONLY
          offset: int
    `,
    right: python`
      from dataclasses import KW_ONLY, dataclass

      @dataclass
      class Query:
          _: KW_ONLY
          limit: int
          offset: int
    `,
  },
  'invalid-dataclass': {
    level: 'error',
    summary: '`@dataclass` is applied to a class that cannot be one, or with options that conflict.',
    description:
      'Named tuples, typed dicts, enums and protocols have their own ways of making fields, and the decorator breaks them.',
    wrong: python`
      from dataclasses import dataclass
      from typing import NamedTuple

      @dataclass
      class Pixel(NamedTuple):
          brightness: int
    `,
    right: python`
      from dataclasses import dataclass

      @dataclass
      class Pixel:
          brightness: int
    `,
  },
  'invalid-dataclass-override': {
    level: 'error',
    summary: 'A dataclass defines a method that its options generate.',
    description:
      '`frozen=True` supplies `__setattr__` and `__delattr__`. Defining either as well raises `TypeError`.',
    wrong: python`
      from dataclasses import dataclass

      @dataclass(frozen=True)
      class Coin:
          cents: int

          def __setattr__(self, name: str, value: object) -> None: ...
    `,
    right: python`
      from dataclasses import dataclass

      @dataclass(frozen=True)
      class Coin:
          cents: int
    `,
  },
  'invalid-enum-member-annotation': {
    level: 'warn',
    summary: 'An enum member has a type annotation.',
    description:
      'A member is an instance of its enum, not of the annotated type, so the annotation misleads. Annotate `_value_` to declare the type of the values.',
    wrong: python`
      from enum import Enum

      class Gear(Enum):
          LOW: int = 1
    `,
    right: python`
      from enum import Enum

      class Gear(Enum):
          LOW = 1
    `,
  },
  'invalid-frozen-dataclass-subclass': {
    level: 'error',
    summary: 'A dataclass and its dataclass base disagree about `frozen`.',
    description: 'Either both are frozen or neither is. A mixture raises `TypeError`.',
    wrong: python`
      from dataclasses import dataclass

      @dataclass(frozen=True)
      class Event:
          time: int

      @dataclass
      class Click(Event):
          button: int
    `,
    right: python`
      from dataclasses import dataclass

      @dataclass(frozen=True)
      class Event:
          time: int

      @dataclass(frozen=True)
      class Click(Event):
          button: int
    `,
  },
  'invalid-generic-enum': {
    level: 'error',
    summary: 'An enum is generic.',
    description:
      'Subscripting an enum looks up a member by name, so its type arguments could never be given.',
    wrong: python`
      from enum import Enum

      class Unit[T](Enum):
          GRAM = "g"
    `,
    right: python`
      from enum import Enum

      class Unit(Enum):
          GRAM = "g"
    `,
  },
  'invalid-named-tuple': {
    level: 'error',
    summary: 'A `NamedTuple` is defined wrongly.',
    description:
      'Its fields cannot start with an underscore, those with defaults must come last, and it can have no other base than `Generic`. Python raises an error for each.',
    wrong: python`
      from typing import NamedTuple

      class Record(NamedTuple):
          _key: int
    `,
    right: python`
      from typing import NamedTuple

      class Record(NamedTuple):
          key: int
    `,
  },
  'invalid-named-tuple-override': {
    level: 'warn',
    summary: 'A subclass of a named tuple redefines one of its fields.',
    description:
      "The new attribute hides the field, while indexing, unpacking and `repr` still use the tuple's own value.",
    wrong: python`
      from typing import NamedTuple

      class Seat(NamedTuple):
          row: int

      class FrontSeat(Seat):
          row = 1
    `,
    right: python`
      from typing import NamedTuple

      class Seat(NamedTuple):
          row: int

      FRONT_SEAT = Seat(row=1)
    `,
  },
  'invalid-total-ordering': {
    level: 'error',
    summary: 'A `@total_ordering` class has no ordering method.',
    description:
      'The decorator derives the other comparisons from one of `__lt__`, `__le__`, `__gt__` and `__ge__`. With none it raises `ValueError`.',
    wrong: python`
      from functools import total_ordering

      @total_ordering
      class Rank:
          level: int = 0
    `,
    right: python`
      from functools import total_ordering

      @total_ordering
      class Rank:
          level: int = 0

          def __lt__(self, other: "Rank") -> bool:
              return self.level < other.level
    `,
  },
  'pydantic-discarded-extra-argument': {
    level: 'warn',
    summary: 'A Pydantic model is given a keyword that it will drop.',
    description:
      'By default a model ignores keywords that match no field, so a misspelled name loses its value without any error.',
    package: 'pydantic',
    wrong: python`
      from pydantic import BaseModel

      class Account(BaseModel):
          email: str = ""

      Account(e_mail="a@example.com")
    `,
    right: python`
      from pydantic import BaseModel

      class Account(BaseModel):
          email: str = ""

      Account(email="a@example.com")
    `,
  },
  'subclass-of-dataclass-with-order': {
    level: 'warn',
    summary: 'A class inherits from a dataclass with `order=True`.',
    description:
      'The generated comparisons accept only two objects of exactly the same class. Comparing the subclass with its base passes the checker but raises `TypeError`.',
    wrong: python`
      from dataclasses import dataclass

      @dataclass(order=True)
      class Release:
          number: int

      class Preview(Release): ...
    `,
    right: python`
      from dataclasses import dataclass

      @dataclass
      class Release:
          number: int

          def __lt__(self, other: "Release") -> bool:
              return self.number < other.number

      class Preview(Release): ...
    `,
  },
  'super-call-in-named-tuple-method': {
    level: 'error',
    summary: 'A method of a `NamedTuple` calls `super()`.',
    description:
      '`NamedTuple` builds a new class from the body, which the short form of `super` cannot refer to. The class statement raises an error.',
    wrong: python`
      from typing import NamedTuple

      class Span(NamedTuple):
          length: int

          def __repr__(self) -> str:
              return super().__repr__()
    `,
    right: python`
      from typing import NamedTuple

      class Span(NamedTuple):
          length: int

          def __repr__(self) -> str:
              return f"Span({self.length})"
    `,
  },
  'invalid-dataclass-post-init': {
    level: 'error',
    summary: '`__post_init__` does not accept the `InitVar` fields.',
    description:
      'The generated `__init__` passes each `InitVar` field to `__post_init__` by position, in the order of the fields. A method that cannot take them makes every construction fail.',
    wrong: python`
      from dataclasses import InitVar, dataclass

      @dataclass
      class Account:
          password: InitVar[str]

          def __post_init__(self) -> None: ...
    `,
    right: python`
      from dataclasses import InitVar, dataclass

      @dataclass
      class Account:
          password: InitVar[str]

          def __post_init__(self, password: str) -> None: ...
    `,
  },
  'mismatched-enum-name': {
    level: 'ignore',
    summary: 'An enum is named unlike its variable.',
    description:
      'The given name appears in `repr`, and `pickle` looks the class up by it. Make it that of the variable.',
    wrong: python`
      from enum import Enum

      Suit = Enum("Colour", "HEARTS SPADES")
    `,
    right: python`
      from enum import Enum

      Suit = Enum("Suit", "HEARTS SPADES")
    `,
  },
  'mismatched-namedtuple-name': {
    level: 'ignore',
    summary: 'A named tuple is named unlike its variable.',
    description:
      'The given name appears in `repr`, and `pickle` looks the class up by it. Make it that of the variable.',
    wrong: python`
      from collections import namedtuple

      Size = namedtuple("Point", "width height")
    `,
    right: python`
      from collections import namedtuple

      Size = namedtuple("Size", "width height")
    `,
  },
} satisfies Record<string, RuleDeclaration>;
