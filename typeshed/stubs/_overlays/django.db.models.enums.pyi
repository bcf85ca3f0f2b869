from typing import Any

from django.db.models.enums import (
    ChoicesMeta as _ChoicesMeta,
    ChoicesType as _ChoicesType,
    IntegerChoices as _IntegerChoices,
    TextChoices as _TextChoices,
)

class _Listing:
    choices: list[tuple[Any, str]]
    labels: list[str]
    names: list[str]
    values: list[Any]

# The metaclass has this name from Django 5 on, and the next one before.
class ChoicesType(_Listing, _ChoicesType): ...
class ChoicesMeta(_Listing, _ChoicesMeta): ...

class IntegerChoices(_IntegerChoices):
    @property
    def label(self) -> str: ...
    @property
    def value(self) -> int: ...

class TextChoices(_TextChoices):
    @property
    def label(self) -> str: ...
    @property
    def value(self) -> str: ...
