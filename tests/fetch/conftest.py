import threading
from http.server import ThreadingHTTPServer

import curl_cffi.requests
import pytest
import requests
import yfinance
from yfinance.data import SingletonMeta, YfData

import hurdle.fetch
from hurdle.fetch import Services
from tests.fetch.site import Handler, small_files
from tests.fetch.yahoo_replies import Yahoo


@pytest.fixture
def yahoo(tmp_path, monkeypatch):
    """The real yfinance, with a session that answers from memory, and without its own way to the network."""
    adapter, session = Yahoo(), requests.Session()
    for scheme in ("http://", "https://"):
        session.mount(scheme, adapter)
    monkeypatch.setattr(curl_cffi.requests.Session, "request", lambda *_, **__: pytest.fail("went to the network"))
    monkeypatch.setattr(SingletonMeta, "_instances", {})
    YfData(session=session)
    yfinance.set_tz_cache_location(str(tmp_path / "yfinance"))
    return adapter


@pytest.fixture
def site(tmp_path, monkeypatch, yahoo):
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    url = f"http://127.0.0.1:{server.server_port}"
    server.files, server.faults, server.log, server.folder = small_files(), {}, [], tmp_path / "data"
    addresses = {name: url for name, value in vars(Services()).items() if isinstance(value, str)}
    server.services = Services(**addresses, sec_interval=0, other_interval=0, retry_waits=(0, 0))
    monkeypatch.setattr(hurdle.fetch, "Services", lambda: server.services)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    yield server
    server.shutdown()
    server.server_close()
