"""The web reader and the JSON API. It needs the `web` extra."""

from lemlat.web.app import create_app

__all__ = ["create_app"]
