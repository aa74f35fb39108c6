"""Times a reviewer's actions, each from its request to the end of the page that it leads to."""

import time
from io import BytesIO
from pathlib import Path
from statistics import median

from compliance.settings import Settings
from taryfa.review.app import create_app
from taryfa.review.fields import correctable


def action_seconds(folder: Path, tariff: Path, rounds: int) -> dict[str, float]:
    """The median of each. The tariff must have a finding and a rate."""
    app = create_app(folder, Settings(cache=False))
    client, desk = app.test_client(), app.extensions["desk"]
    client.environ_base["HTTP_ORIGIN"] = "http://localhost"
    upload = client.post("/documents", data={"files": (BytesIO(tariff.read_bytes()), tariff.name)})
    address = upload.location.partition("?")[0]
    while desk.reader.progress:
        time.sleep(0.05)
    client.get(address)
    document = desk.store.find(address.rpartition("/")[2])
    finding = desk.result(document).findings[0].id
    rate = next(each for each in correctable(document.records()) if each.path.startswith("rates.") and each.unit)

    def seconds(action: str, **form: str) -> float:
        started = time.perf_counter()
        page = client.post(f"{address}/{action}", data=form, headers={"Taryfa-Script": "1"}).get_json()
        # A refusal would be quick.
        if not page or page["outcome"] != "saved" or client.get(page["address"]).status_code != 200:
            raise SystemExit(f"The review page refused {action} {form}.")
        return time.perf_counter() - started

    decisions = [seconds("decide", finding=finding, decision="waive", reason=f"nr {n}") for n in range(rounds)]
    corrections = [seconds("value", path=rate.path, text=f"8,{n + 1}", tab="values") for n in range(rounds)]
    return {"decision": median(decisions), "correction": median(corrections)}
