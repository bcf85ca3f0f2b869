from typing import Any, ClassVar

from django.core import exceptions
from django.db.models.base import Model as _Model
from django.db.models.options import Options

class Model(_Model):
    DoesNotExist: ClassVar[type[exceptions.ObjectDoesNotExist]]
    MultipleObjectsReturned: ClassVar[type[exceptions.MultipleObjectsReturned]]
    NotUpdated: ClassVar[type[Exception]]
    Meta: ClassVar[Any]
    _meta: ClassVar[Options]
    _prefetched_objects_cache: dict[str, Any]
    pk: Any
