from typing import Literal

from django.contrib.auth.models import AnonymousUser as _AnonymousUser

class AnonymousUser(_AnonymousUser):
    @property
    def is_authenticated(self) -> Literal[False]: ...
