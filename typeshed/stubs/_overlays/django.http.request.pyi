# What the handlers and Django's own middleware put on a request. `user` comes from `core/libraries/django/web.ts`.
from collections.abc import Awaitable, Callable
from typing import Any

from django.contrib.sessions.backends.base import SessionBase
from django.http.request import HttpRequest as _HttpRequest

class HttpRequest(_HttpRequest):
    LANGUAGE_CODE: str
    auser: Callable[[], Awaitable[Any]]
    content_params: Any
    content_type: str
    csrf_processing_done: bool
    current_app: str
    method: str
    resolver_match: Any
    session: SessionBase
    site: Any
    urlconf: Any
    _dont_enforce_csrf_checks: bool
    _messages: Any
