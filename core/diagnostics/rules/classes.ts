import { python, type RuleDeclaration } from '../rule';

export const classes = {
  'ambiguous-protocol-member': {
    level: 'warn',
    summary: 'A protocol assigns a member without declaring its type.',
    description:
      'Without an annotation it is unclear what type the protocol asks of the classes that implement it.',
    wrong: python`
      from typing import Protocol

      class Job(Protocol):
          priority = 0
    `,
    right: python`
      from typing import Protocol

      class Job(Protocol):
          priority: int = 0
    `,
  },
  'conflicting-metaclass': {
    level: 'error',
    summary: 'The metaclasses of a class and its bases are unrelated.',
    description:
      'One of the metaclasses must derive from all the others. Otherwise the class statement raises `TypeError`.',
    wrong: python`
      class Registered(type): ...
      class Cached(type): ...
      class Plugin(metaclass=Registered): ...

      class Theme(Plugin, metaclass=Cached): ...
    `,
    right: python`
      class Registered(type): ...
      class Cached(Registered): ...
      class Plugin(metaclass=Registered): ...

      class Theme(Plugin, metaclass=Cached): ...
    `,
  },
  'cyclic-class-definition': {
    level: 'error',
    summary: 'A class inherits from itself.',
    description:
      'A stub may name a class before defining it, which makes a circle of bases possible to write. No such class can exist.',
    isStub: true,
    wrong: python`
      class Shape(Polygon): ...
      class Polygon(Shape): ...
    `,
    right: python`
      class Shape: ...
      class Polygon(Shape): ...
    `,
  },
  'duplicate-base': {
    level: 'error',
    summary: 'A class lists the same base twice.',
    description: 'The class statement raises `TypeError`.',
    wrong: python`
      class Widget: ...
      class Button(Widget, Widget): ...
    `,
    right: python`
      class Widget: ...
      class Button(Widget): ...
    `,
  },
  'inconsistent-mro': {
    level: 'error',
    summary: 'The bases of a class cannot be put in a method resolution order.',
    description:
      'A class must come before its own bases, and the order of every base list must be kept. When these demands conflict, the class statement raises `TypeError`.',
    wrong: python`
      class View: ...
      class ListView(View): ...
      class Inbox(View, ListView): ...
    `,
    right: python`
      class View: ...
      class ListView(View): ...
      class Inbox(ListView, View): ...
    `,
  },
  'instance-layout-conflict': {
    level: 'error',
    summary: 'Two bases lay out their instances in incompatible ways.',
    description:
      'Many built-in classes, and classes with non-empty `__slots__`, fix how an instance is stored. Inheriting from two unrelated ones raises `TypeError`.',
    wrong: python`
      class Named:
          __slots__ = ("name",)

      class Aged:
          __slots__ = ("age",)

      class Person(Named, Aged): ...
    `,
    right: python`
      class Named:
          __slots__ = ("name",)

      class Person(Named):
          __slots__ = ("age",)
    `,
  },
  'invalid-base': {
    level: 'error',
    summary: 'A base of a class is not a class.',
    description:
      'A base must be a class or an object with `__mro_entries__`. Anything else normally raises `TypeError`.',
    wrong: python`
      class Stack([]): ...
    `,
    right: python`
      class Stack(list[int]): ...
    `,
  },
  'invalid-metaclass': {
    level: 'error',
    summary: 'The value of `metaclass=` cannot create a class.',
    description:
      'Python calls the metaclass with the name, the bases and the namespace of the class, so it must be callable with those.',
    wrong: python`
      class Repository(metaclass="ABCMeta"): ...
    `,
    right: python`
      from abc import ABCMeta

      class Repository(metaclass=ABCMeta): ...
    `,
  },
  'invalid-protocol': {
    level: 'error',
    summary: 'A protocol class is defined wrongly.',
    description:
      'A protocol may inherit only from other protocols and `Generic`. With an ordinary base, the class statement raises `TypeError`.',
    wrong: python`
      from typing import Protocol

      class Closable:
          def close(self) -> None: ...

      class Channel(Closable, Protocol): ...
    `,
    right: python`
      from typing import Protocol

      class Closable(Protocol):
          def close(self) -> None: ...

      class Channel(Closable, Protocol): ...
    `,
  },
  'invalid-super-argument': {
    level: 'error',
    summary: 'The arguments of `super` do not belong together.',
    description:
      'The first must be a class, and the second an instance or a subclass of it. Otherwise the call raises `TypeError`.',
    wrong: python`
      class Animal: ...
      class Dog(Animal): ...

      super(Dog, Animal())
    `,
    right: python`
      class Animal: ...
      class Dog(Animal): ...

      super(Dog, Dog())
    `,
  },
  'isinstance-against-protocol': {
    level: 'error',
    summary: 'A protocol is used in a run-time check that it does not support.',
    description:
      '`isinstance`, `issubclass` and class patterns raise `TypeError` unless the protocol is `@runtime_checkable`. `issubclass` also needs all its members to be methods.',
    wrong: python`
      from typing import Protocol

      class Flushable(Protocol):
          def flush(self) -> None: ...

      def can_flush(sink: object) -> bool:
          return isinstance(sink, Flushable)
    `,
    right: python`
      from typing import Protocol, runtime_checkable

      @runtime_checkable
      class Flushable(Protocol):
          def flush(self) -> None: ...

      def can_flush(sink: object) -> bool:
          return isinstance(sink, Flushable)
    `,
  },
  'non-callable-init-subclass': {
    level: 'error',
    summary: 'A base has an `__init_subclass__` that cannot be called.',
    description: 'Python calls it for every new subclass, so the class statement raises `TypeError`.',
    wrong: python`
      class Command:
          __init_subclass__ = "register"

      class Quit(Command): ...
    `,
    right: python`
      class Command:
          def __init_subclass__(cls) -> None:
              print("register", cls)

      class Quit(Command): ...
    `,
  },
  'unavailable-implicit-super-arguments': {
    level: 'error',
    summary: '`super()` is called without arguments outside a method.',
    description:
      "The short form takes its class from the enclosing class statement and its object from the method's first parameter. Without both it raises `RuntimeError`.",
    wrong: python`
      def describe(self) -> str:
          return super().__repr__()
    `,
    right: python`
      class Point:
          def describe(self) -> str:
              return super().__repr__()
    `,
  },
  'unsupported-base': {
    level: 'warn',
    summary: 'A base of a class is not one known class.',
    description:
      'The code may run, but with a base such as a union of classes no single method resolution order can be worked out. Inherited members are then unknown.',
    wrong: python`
      class FileStore: ...
      class MemoryStore: ...

      Store = FileStore if input() else MemoryStore

      class Cache(Store): ...
    `,
    right: python`
      class FileStore: ...

      class Cache(FileStore): ...
    `,
  },
  'unsupported-dynamic-base': {
    level: 'ignore',
    summary: 'A base passed to `type(...)` is not one known class.',
    description:
      'This is `unsupported-base` for classes made by a call. It is off by default, because such classes are usually dynamic on purpose.',
    wrong: python`
      class Model: ...

      def make_proxy(parent: type[Model]) -> type:
          return type("Proxy", (parent,), {})
    `,
    right: python`
      class Model: ...

      def make_proxy() -> type:
          return type("Proxy", (Model,), {})
    `,
  },
} satisfies Record<string, RuleDeclaration>;
