"""A web server for this computer alone. tasks.py imports it, so it may use only the standard library."""

import os
import socketserver
import sys
import threading
import webbrowser
from collections.abc import Callable
from functools import partial
from http.server import SimpleHTTPRequestHandler
from pathlib import Path

PORT = 8000


class Handler(SimpleHTTPRequestHandler):
    # On Windows the types come from the registry, where they are often wrong.
    extensions_map = {
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".css": "text/css",
        ".svg": "image/svg+xml",
        ".wasm": "application/wasm",
    }

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def log_message(self, format: str, *arguments: object) -> None:
        pass


class _Server(socketserver.ThreadingTCPServer):
    allow_reuse_address = os.name != "nt"  # on Windows it would share a busy port
    daemon_threads = True
    request_queue_size = 64

    def handle_error(self, request: object, client_address: object) -> None:
        if not isinstance(sys.exception(), ConnectionError):  # a reader who moves on is no error
            print(f"Could not serve a request: {sys.exception()!r}", file=sys.stderr)


def server(folder: Path, port: int = 0, handler: Callable[..., Handler] = Handler) -> socketserver.TCPServer:
    """Return a server for `folder` on loopback: on `port` if that is free, and otherwise on any."""
    handler = partial(handler, directory=str(folder))
    try:
        return _Server(("127.0.0.1", port), handler)
    except (OSError, OverflowError):
        print(f"Port {port} is not free, so another is used.")
        return _Server(("127.0.0.1", 0), handler)


def address(site: socketserver.TCPServer) -> str:
    return f"http://127.0.0.1:{site.server_address[1]}/"


def browse(*addresses: str) -> None:
    """Open these addresses, without waiting for a browser that keeps its terminal."""
    for page in addresses:
        threading.Thread(target=webbrowser.open, args=[page], daemon=True).start()
