"""Types that Tyscope infers but `typing` cannot spell. They exist only while checking."""

from collections.abc import Iterable
from typing import Any, ClassVar, Protocol, _SpecialForm
from typing_extensions import LiteralString, Self

def static_assert(condition: object, msg: LiteralString | None = None) -> None:
    """Report an error unless the condition is known to be true."""

Unknown: _SpecialForm
"""A type that could not be inferred. It behaves like `Any`."""

AlwaysTruthy: _SpecialForm
"""Every object whose truth value is always true."""

AlwaysFalsy: _SpecialForm
"""Every object whose truth value is always false."""

Not: _SpecialForm
"""`Not[T]` holds every object that is not a `T`."""

Intersection: _SpecialForm
"""`Intersection[A, B]` holds every object that is both an `A` and a `B`."""

Top: _SpecialForm
"""`Top[T]` is the widest static type that the gradual type `T` can stand for."""

Bottom: _SpecialForm
"""`Bottom[T]` is the narrowest static type that the gradual type `T` can stand for."""

JustFloat: _SpecialForm
"""A `float`, without the `int` that the annotation `float` also admits."""

JustComplex: _SpecialForm
"""A `complex`, without the `int` and `float` that the annotation `complex` also admits."""

class NamedTupleLike(Protocol):
    """What every named tuple has beyond a plain tuple."""

    _field_defaults: ClassVar[dict[str, Any]]
    @property
    def _fields(self) -> tuple[Any, ...]: ...
    @classmethod
    def _make(cls, iterable: Iterable[Any]) -> Self: ...
    def _asdict(self, /) -> dict[str, Any]: ...
    def _replace(self, /, *args, **kwargs) -> Self: ...
