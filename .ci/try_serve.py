"""Start the installed `taryfa serve`, upload the tariff that is named, and fetch its page, assets and letter."""

import re
import subprocess
import sys
import threading
import time
from pathlib import Path
from urllib.parse import urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

SECONDS = 180
COMMAND = ["taryfa", "serve", "--no-config", "--no-browser", "--port", "0", "--data-dir", "review"]

fetch = build_opener(ProxyHandler({}), HTTPCookieProcessor()).open


def upload(origin: str, tariff: Path) -> str:
    """The address of the document's page."""
    opening = f'--part\r\nContent-Disposition: form-data; name="files"; filename="{tariff.name}"\r\n\r\n'
    body = opening.encode() + tariff.read_bytes() + b"\r\n--part--\r\n"
    headers = {"Origin": origin, "Content-Type": "multipart/form-data; boundary=part"}
    return fetch(Request(f"{origin}/documents", body, headers)).url.partition("?")[0]


with subprocess.Popen(COMMAND, stdout=subprocess.PIPE, encoding="utf-8") as server:
    watchdog = threading.Timer(SECONDS, server.kill)
    watchdog.start()
    try:
        address = re.search(r"(http://127\.0\.0\.1:\d+)/\S*", server.stdout.readline())
        fetch(address[0])
        document = upload(address[1], Path(sys.argv[1]))
        while "/download/docx" not in (page := fetch(document).read().decode()):
            time.sleep(0.5)
        assets = set(re.findall(r'(?:href|src)="(/[^"]+\.(?:css|js|png|webp))', page))
        assert assets and all(fetch(urljoin(document, asset)).read() for asset in assets)
        assert fetch(f"{document}/download/docx").read().startswith(b"PK")
    finally:
        watchdog.cancel()
        server.kill()
print(f"the review page showed the tariff with its {len(assets)} assets, and gave the letter")
