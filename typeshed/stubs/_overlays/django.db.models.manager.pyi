# The methods that a manager shares with its query set come from `core/libraries/django/managers.ts`.
from typing import Any, Generic
from typing_extensions import Self, TypeVar

from django.db.models.manager import BaseManager as _BaseManager

_Model = TypeVar("_Model", covariant=True)

class BaseManager(_BaseManager, Generic[_Model]):
    model: type[_Model]
    def db_manager(self, using: str | None = None, hints: Any = None) -> Self: ...

class Manager(BaseManager[_Model]): ...
