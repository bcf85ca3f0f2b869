# These start as `None`, and are set before a model can be used.
from typing import Any

from django.db.models.options import Options as _Options

class Options(_Options):
    app_label: str
    auto_field: Any
    concrete_model: Any
    model_name: str
    object_name: str
    pk: Any
    verbose_name: str
    verbose_name_plural: str
