"""A folder that the released review page saved opens whole."""

import json
import shutil
from pathlib import Path

from compliance.settings import Settings
from taryfa.review.app import create_app

SAVED = Path(__file__).parent / "v1/review"


def test_the_decisions_and_the_corrected_value_are_all_there(tmp_path):
    client = create_app(shutil.copytree(SAVED, tmp_path / "dane"), Settings()).test_client()
    address = f"/documents/{next(SAVED.rglob('review.json')).parent.name}"

    assert "demo.md" in client.get("/").text
    page = client.get(address).text
    assert "Do ujęcia w wezwaniu" in page
    assert "Wyjaśnione na spotkaniu" in page
    (document,) = json.loads(client.get(f"{address}/download/json").data)["documents"]
    findings = {each["rule"]: each for each in document["findings"]}
    assert findings["broken-reference"]["waived"] == "Wyjaśnione na spotkaniu"
    assert (findings["overrun-multiplier"]["found"], findings["overrun-multiplier"]["corrected"]) == ("4", True)
    assert document["stale_waivers"] == []
