import { python, type RuleDeclaration } from '../rule';

export const generics = {
  'invalid-generic-class': {
    level: 'error',
    summary: 'The type parameters of a class are declared inconsistently.',
    description:
      'For example, the class mixes the bracket syntax with `TypeVar` objects, or its `Generic[...]` leaves out a variable that another base uses.',
    wrong: python`
      from typing import Generic, TypeVar

      Key = TypeVar("Key")
      Value = TypeVar("Value")

      class Table(dict[Key, Value], Generic[Key]): ...
    `,
    right: python`
      from typing import Generic, TypeVar

      Key = TypeVar("Key")
      Value = TypeVar("Value")

      class Table(dict[Key, Value], Generic[Key, Value]): ...
    `,
  },
  'invalid-legacy-type-variable': {
    level: 'error',
    summary: 'A `TypeVar` is created wrongly.',
    description:
      'It must be assigned straight to a variable, be named by a string literal, and have options that agree with each other.',
    wrong: python`
      from typing import TypeVar

      Item = TypeVar("Item", covariant=True, contravariant=True)
    `,
    right: python`
      from typing import TypeVar

      Item = TypeVar("Item", covariant=True)
    `,
  },
  'invalid-paramspec': {
    level: 'error',
    summary: 'A `ParamSpec` is created or used wrongly.',
    description:
      'It must be assigned straight to a variable, and its default is a list of types, `...` or another `ParamSpec`. Its `args` and `kwargs` must be used together.',
    wrong: python`
      from typing import ParamSpec

      Params = ParamSpec("Params", default=int)
    `,
    right: python`
      from typing import ParamSpec

      Params = ParamSpec("Params", default=[int])
    `,
  },
  'invalid-type-arguments': {
    level: 'error',
    summary: 'A generic type is given the wrong type arguments.',
    description:
      'There are too many or too few, or one lies outside the bound or the constraints of its parameter.',
    wrong: python`
      class Edge[Source, Target]: ...

      road: Edge[str]
    `,
    right: python`
      class Edge[Source, Target]: ...

      road: Edge[str, str]
    `,
  },
  'invalid-type-variable-bound': {
    level: 'error',
    summary: 'The bound of a type variable mentions a type variable.',
    description: 'A bound must be a concrete type.',
    wrong: python`
      def first[Item, Items: list[Item]](items: Items) -> None: ...
    `,
    right: python`
      def first[Item](items: list[Item]) -> None: ...
    `,
  },
  'invalid-type-variable-constraints': {
    level: 'error',
    summary: 'The constraints of a type variable are too few or not concrete.',
    description:
      'Constraints are a choice between two or more types, none of which mentions a type variable. For a single type, use a bound.',
    wrong: python`
      def strip[Text: (str,)](text: Text) -> None: ...
    `,
    right: python`
      def strip[Text: (str, bytes)](text: Text) -> None: ...
    `,
  },
  'invalid-type-variable-default': {
    level: 'error',
    summary: 'The default of a type variable is not one of its allowed types.',
    description: 'A default must fit the bound, or be one of the constraints.',
    wrong: python`
      class Counter[Number: int = str]: ...
    `,
    right: python`
      class Counter[Number: int = int]: ...
    `,
  },
  'missing-type-argument': {
    level: 'ignore',
    summary: 'A generic type is used without type arguments.',
    description:
      'The missing arguments are `Unknown`, so nothing taken out of the value is checked. It is off by default.',
    wrong: python`
      def total(prices: list) -> None: ...
    `,
    right: python`
      def total(prices: list[int]) -> None: ...
    `,
  },
  'shadowed-type-variable': {
    level: 'error',
    summary: 'A type parameter has the name of one in an enclosing scope.',
    description:
      'The inner one is a different variable, although it looks the same. Leave it out to mean the outer one, or give it another name.',
    wrong: python`
      class Queue[T]:
          def put[T](self, item: T) -> None: ...
    `,
    right: python`
      class Queue[T]:
          def put(self, item: T) -> None: ...
    `,
  },
  'unbound-type-variable': {
    level: 'error',
    summary: 'A type variable is used where nothing gives it a value.',
    description:
      'It has a meaning only inside a function whose signature uses it, or a class that is generic in it.',
    wrong: python`
      from typing import TypeVar

      Item = TypeVar("Item")

      class Basket:
          items: list[Item]
    `,
    right: python`
      from typing import Generic, TypeVar

      Item = TypeVar("Item")

      class Basket(Generic[Item]):
          items: list[Item]
    `,
  },
  'mismatched-typevar-name': {
    level: 'warn',
    summary: 'A `TypeVar` is named unlike its variable.',
    description:
      'Messages and introspection show the given name, while the code uses the variable. Make them the same.',
    wrong: python`
      from typing import TypeVar

      Item = TypeVar("T")
    `,
    right: python`
      from typing import TypeVar

      Item = TypeVar("Item")
    `,
  },
  'mismatched-paramspec-name': {
    level: 'warn',
    summary: 'A `ParamSpec` is named unlike its variable.',
    description:
      'Messages and introspection show the given name, while the code uses the variable. Make them the same.',
    wrong: python`
      from typing import ParamSpec

      Params = ParamSpec("P")
    `,
    right: python`
      from typing import ParamSpec

      Params = ParamSpec("Params")
    `,
  },
  'mismatched-typevartuple-name': {
    level: 'warn',
    summary: 'A `TypeVarTuple` is named unlike its variable.',
    description:
      'Messages and introspection show the given name, while the code uses the variable. Make them the same.',
    wrong: python`
      from typing import TypeVarTuple

      Axes = TypeVarTuple("Ts")
    `,
    right: python`
      from typing import TypeVarTuple

      Axes = TypeVarTuple("Axes")
    `,
  },
  'invalid-init-type-variable': {
    level: 'error',
    summary: 'The annotation of `self` in `__init__` uses a type variable of the class.',
    description:
      'That annotation decides the type arguments of the new object, so it cannot also be written in terms of them. Use a type variable of `__init__` itself.',
    wrong: python`
      class Batch[T]:
          def __init__(self: "Batch[list[T]]", first: T) -> None: ...
    `,
    right: python`
      class Batch[T]:
          def __init__[U](self: "Batch[list[U]]", first: U) -> None: ...
    `,
  },
} satisfies Record<string, RuleDeclaration>;
