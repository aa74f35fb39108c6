"""Only the account that started the page may use it."""

import http.client
import os
import shutil
import socket
import subprocess
import sys
import threading
import time
from urllib.parse import urlsplit

import pytest
from werkzeug.test import Client

from compliance.settings import Settings
from support.review_server import serving
from taryfa.review import doorman, server
from taryfa.review.app import create_app
from taryfa.review.doorman import Doorman

NOBODY = 65534
FETCH = 'exec 3<>/dev/tcp/127.0.0.1/$0; printf "%s\\r\\n" "$@" "" >&3; cat <&3'

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads Linux's table of sockets")
as_root = pytest.mark.skipif(
    sys.platform != "linux" or os.geteuid() != 0 or not shutil.which("bash"), reason="only root can change accounts"
)
each_way = pytest.mark.parametrize("is_ours", [doorman.by_socket_table, doorman.by_process])


def asked(port, request, user):
    lines = f"{request} HTTP/1.0", f"Host: 127.0.0.1:{port}", f"Origin: http://127.0.0.1:{port}"
    command = ["bash", "-c", FETCH, str(port), *lines]
    return subprocess.run(command, user=user, cwd="/", capture_output=True, encoding="utf-8", timeout=30).stdout


@pytest.fixture
def listener():
    with socket.create_server(("127.0.0.1", 0)) as listening:
        listening.settimeout(30)
        yield listening


@as_root
def test_another_account_is_shut_out_and_the_owner_needs_no_token(tmp_path):
    draft = tmp_path / "documents" / ("0" * 16) / "tariff.txt"
    draft.parent.mkdir(parents=True)
    draft.write_text("projekt")
    with serving(tmp_path) as address:
        port = urlsplit(address).port
        for request in ("GET /", "GET /review.css", "GET /run", "POST /delete-all"):
            answer = asked(port, request, NOBODY)
            assert " 403 " in answer and "innego konta" in answer
        assert draft.exists()
        assert " 200 " in asked(port, "GET /", 0)


@on_linux
@each_way
def test_our_own_connection_is_known_until_it_is_closed(listener, is_ours):
    with socket.create_connection(listener.getsockname()) as client:
        ends = client.getsockname(), listener.getsockname()
        assert is_ours(*ends)
        assert not is_ours(ends[0], ("127.0.0.1", 1))
    assert not is_ours(*ends)


@as_root
@each_way
def test_the_connection_of_another_account_is_not_ours(listener, is_ours):
    command = ["bash", "-c", FETCH, str(listener.getsockname()[1])]
    with subprocess.Popen(command, user=NOBODY, cwd="/", stderr=subprocess.DEVNULL):
        connection, client = listener.accept()
        with connection:
            assert not is_ours(client, listener.getsockname())


@on_linux
def test_a_system_that_lists_no_sockets_cannot_tell(monkeypatch, tmp_path):
    assert doorman.account_check() is doorman.by_socket_table
    monkeypatch.setattr(doorman, "SOCKET_TABLES", (tmp_path / "tcp",))
    assert doorman.account_check() is None


def test_where_the_system_cannot_tell_the_token_is_needed_once(tmp_path):
    guarded = Doorman(create_app(tmp_path, Settings()), ("127.0.0.1", 8765), None)
    token = guarded.address.partition("?token=")[2]
    browser, script = Client(guarded), Client(guarded, use_cookies=False)
    assert [browser.get(path).status_code for path in ("/", "/?token=", "/?token=żle")] == [403, 403, 403]
    assert [browser.get(path).status_code for path in (f"/?token={token}", "/review.css")] == [200, 200]
    assert script.get("/", headers={"Authorization": f"Bearer {token}"}).status_code == 200
    assert script.get("/").status_code == 403


@pytest.mark.parametrize("tells", [True, False])
def test_a_second_start_opens_the_running_page_and_quit_ends_it(tmp_path, monkeypatch, tells):
    opened, told = [], []
    monkeypatch.setattr("webbrowser.open", opened.append)
    monkeypatch.setattr("taryfa.review.server.USUAL_PORT", 0)
    if not tells:
        monkeypatch.setattr("taryfa.review.server.account_check", lambda: None)
    first = threading.Thread(target=lambda: server.serve_page(tmp_path, Settings(), tell=told.append), daemon=True)
    first.start()
    deadline = time.monotonic() + 30
    while not opened and time.monotonic() < deadline:
        time.sleep(0.02)
    second = threading.Thread(target=lambda: server.serve_page(tmp_path, Settings(), tell=told.append), daemon=True)
    second.start()
    second.join(30)
    assert "już działa" in told[1] and opened[0] == opened[1] and "token" not in opened[0]

    address = urlsplit(told[0].split()[2])
    connection = http.client.HTTPConnection(address.netloc, timeout=30)
    connection.request("POST", f"/quit?{address.query}", headers={"Origin": f"http://{address.netloc}"})
    assert connection.getresponse().status == 200
    first.join(30)
    assert not first.is_alive() and not list(tmp_path.rglob("*.html"))
