import { python, type RuleDeclaration } from '../rule';

export const overrides = {
  'abstract-and-final-method': {
    level: 'error',
    summary: 'A method is both abstract and final.',
    description:
      'An abstract method has to be overridden and a final one must not be, so no subclass could be right.',
    wrong: python`
      from abc import ABC, abstractmethod
      from typing import final

      class Exporter(ABC):
          @final
          @abstractmethod
          def export(self) -> None: ...
    `,
    right: python`
      from abc import ABC, abstractmethod

      class Exporter(ABC):
          @abstractmethod
          def export(self) -> None: ...
    `,
  },
  'abstract-method-in-final-class': {
    level: 'error',
    summary: 'A final class leaves an abstract method unimplemented.',
    description: 'It cannot be instantiated, and it cannot have a subclass that could be.',
    wrong: python`
      from abc import ABC, abstractmethod
      from typing import final

      class Task(ABC):
          @abstractmethod
          def run(self) -> None: ...

      @final
      class Backup(Task): ...
    `,
    right: python`
      from abc import ABC, abstractmethod
      from typing import final

      class Task(ABC):
          @abstractmethod
          def run(self) -> None: ...

      @final
      class Backup(Task):
          def run(self) -> None:
              print("copying")
    `,
  },
  'abstract-method-call': {
    level: 'error',
    summary: 'An abstract method with no real body is called on its class.',
    description:
      'Python lets an abstract class method or static method be called. An empty one returns `None`, whatever it declares.',
    wrong: python`
      from abc import ABC, abstractmethod

      class Codec(ABC):
          @staticmethod
          @abstractmethod
          def suffix() -> str: ...

      Codec.suffix()
    `,
    right: python`
      from abc import ABC, abstractmethod

      class Codec(ABC):
          @staticmethod
          @abstractmethod
          def suffix() -> str: ...

      def show(codec: Codec) -> None:
          print(codec.suffix())
    `,
  },
  'final-on-non-method': {
    level: 'error',
    summary: '`@final` decorates a function that is not a method.',
    description: 'It forbids overriding, and only methods can be overridden.',
    wrong: python`
      from typing import final

      @final
      def checksum() -> None: ...
    `,
    right: python`
      def checksum() -> None: ...
    `,
  },
  'final-without-value': {
    level: 'error',
    summary: 'A `Final` name never gets a value.',
    description:
      'It may be assigned only once: where it is declared, later in the same scope, or in `__init__` for an attribute. Stubs are exempt.',
    wrong: python`
      from typing import Final

      MAX_USERS: Final[int]
    `,
    right: python`
      from typing import Final

      MAX_USERS: Final[int] = 50
    `,
  },
  'ineffective-final': {
    level: 'warn',
    summary: '`final` is called as a function.',
    description: 'Checkers honour it only as a decorator, so this call forbids nothing.',
    wrong: python`
      from typing import final

      class Token: ...

      Sealed = final(Token)
    `,
    right: python`
      from typing import final

      @final
      class Token: ...
    `,
  },
  'incompatible-attribute-override': {
    level: 'error',
    summary: 'An attribute cannot stand in for the one it overrides.',
    description:
      'Its type does not fit the inherited one, it can no longer be assigned, or it turns a class variable into an instance variable or the reverse. Code written for the base would break on the subclass.',
    wrong: python`
      from typing import ClassVar

      class Vehicle:
          wheels: ClassVar[int]

      class Bicycle(Vehicle):
          wheels: int
    `,
    right: python`
      from typing import ClassVar

      class Vehicle:
          wheels: ClassVar[int]

      class Bicycle(Vehicle):
          wheels: ClassVar[int] = 2
    `,
  },
  'invalid-explicit-override': {
    level: 'error',
    summary: 'A method marked `@override` overrides nothing.',
    description: 'No base has a member of this name. It is misspelled, or the base has been changed.',
    wrong: python`
      from typing import override

      class Handler:
          def close(self) -> None: ...

      class FileHandler(Handler):
          @override
          def clsoe(self) -> None: ...
    `,
    right: python`
      from typing import override

      class Handler:
          def close(self) -> None: ...

      class FileHandler(Handler):
          @override
          def close(self) -> None: ...
    `,
  },
  'incompatible-method-override': {
    level: 'error',
    summary: 'A method cannot stand in for the one it overrides.',
    description:
      'An override must accept every call that the base method accepts, and return something that fits its return type. Otherwise code written for the base breaks on the subclass.',
    wrong: python`
      class Printer:
          def write(self, text: str | bytes) -> None: ...

      class LinePrinter(Printer):
          def write(self, text: str) -> None: ...
    `,
    right: python`
      class Printer:
          def write(self, text: str | bytes) -> None: ...

      class LinePrinter(Printer):
          def write(self, text: str | bytes) -> None: ...
    `,
  },
  'missing-override-decorator': {
    level: 'ignore',
    summary: 'A method overrides another without `@override`.',
    description:
      'With the decorator on every override, renaming a base method shows each subclass that was left behind. It is off by default.',
    wrong: python`
      class Page:
          def render(self) -> None: ...

      class Home(Page):
          def render(self) -> None: ...
    `,
    right: python`
      from typing import override

      class Page:
          def render(self) -> None: ...

      class Home(Page):
          @override
          def render(self) -> None: ...
    `,
  },
  'override-of-final-method': {
    level: 'error',
    summary: 'A method marked `@final` is overridden.',
    description: 'The base class relies on its own version being the one that runs.',
    wrong: python`
      from typing import final

      class Session:
          @final
          def commit(self) -> None: ...

      class DrySession(Session):
          def commit(self) -> None: ...
    `,
    right: python`
      from typing import final

      class Session:
          @final
          def commit(self) -> None: ...

      class DrySession(Session):
          def preview(self) -> None: ...
    `,
  },
  'override-of-final-variable': {
    level: 'error',
    summary: 'A subclass redefines a `Final` attribute.',
    description: '`Final` promises the same value in every subclass.',
    wrong: python`
      from typing import Final

      class Packet:
          HEADER_SIZE: Final = 8

      class Ping(Packet):
          HEADER_SIZE = 4
    `,
    right: python`
      class Packet:
          HEADER_SIZE: int = 8

      class Ping(Packet):
          HEADER_SIZE = 4
    `,
  },
  'redundant-final-classvar': {
    level: 'warn',
    summary: 'An attribute is both `ClassVar` and `Final`.',
    description:
      'A `Final` attribute with a value in the class body is a class variable already. Only a dataclass needs both.',
    wrong: python`
      from typing import ClassVar, Final

      class Board:
          SIZE: ClassVar[Final[int]] = 8
    `,
    right: python`
      from typing import Final

      class Board:
          SIZE: Final[int] = 8
    `,
  },
  'subclass-of-final-class': {
    level: 'error',
    summary: 'A final class is subclassed.',
    description:
      'Code that uses a `@final` class may assume that it has no subclasses. For built-in ones such as `bool`, the class statement raises `TypeError`.',
    wrong: python`
      class Flag(bool): ...
    `,
    right: python`
      class Flag(int): ...
    `,
  },
  'lost-keyword-for-regular-parameter': {
    level: 'error',
    summary: 'An override no longer takes a parameter by its name.',
    description:
      'The override renames a parameter, or makes it positional-only. A caller that holds the base may pass it by name, and that call raises `TypeError`. Keep the name, or make the parameter positional-only in the base.',
    wrong: python`
      class Sink:
          def write(self, text: str) -> None: ...

      class Console(Sink):
          def write(self, message: str) -> None: ...
    `,
    right: python`
      class Sink:
          def write(self, text: str) -> None: ...

      class Console(Sink):
          def write(self, text: str) -> None: ...
    `,
  },
  'incompatible-mutable-override': {
    level: 'error',
    summary: 'A subclass narrows an attribute that can be assigned.',
    description:
      "Code that holds the base may assign any value of the base's type, which the subclass does not expect. Keep the type, or make the attribute read-only in the base.",
    wrong: python`
      class Job:
          owner: str | None

      class AssignedJob(Job):
          owner: str
    `,
    right: python`
      class Job:
          owner: str | None

      class AssignedJob(Job):
          owner: str | None
    `,
  },
  'incompatible-property-override': {
    level: 'error',
    summary: "An override breaks a property's getter or setter.",
    description:
      "Where the base or the subclass has a property, reading must still give the base's type, and whatever could be assigned must still be accepted. So a read-only property cannot replace a plain attribute.",
    wrong: python`
      class Page:
          title: str

      class HomePage(Page):
          @property
          def title(self) -> str:
              return "Home"
    `,
    right: python`
      class Page:
          title: str

      class HomePage(Page):
          title: str = "Home"
    `,
  },
} satisfies Record<string, RuleDeclaration>;
