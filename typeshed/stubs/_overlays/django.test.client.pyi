from typing import Any

from django.http.response import HttpResponse

# Whatever response the view gave, with what the client adds to it.
class TestResponse(HttpResponse):
    asgi_request: Any
    client: Any
    context: Any
    exc_info: Any
    redirect_chain: list[tuple[str, int]]
    request: dict[str, Any]
    resolver_match: Any
    templates: list[Any]
    wsgi_request: Any
    def json(self, **options: Any) -> Any: ...

    # Of redirects, streams, template responses and Django REST framework's responses.
    url: str
    file_to_stream: Any
    filename: str
    streaming_content: Any
    context_data: Any
    is_rendered: bool
    render: Any
    rendered_content: Any
    template_name: Any
    accepted_media_type: Any
    accepted_renderer: Any
    content_type: Any
    data: Any
    renderer_context: Any
