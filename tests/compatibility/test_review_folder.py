"""A folder that any version of the review page saved opens whole."""

import json
import shutil
from pathlib import Path

from compliance.settings import Settings
from support.reviewer import Reviewer
from taryfa.review.app import create_app
from taryfa.review.documents import TABS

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


def test_every_tab_opens_and_a_new_decision_keeps_the_old_ones(tmp_path):
    reviewer = Reviewer(shutil.copytree(SAVED, tmp_path / "dane")).add(next(SAVED.rglob("tariff.md")).read_bytes())
    assert {reviewer.get(f"?tab={tab}").status_code for tab in TABS} == {200}
    reviewer.do("own", quote="Niedopłata powiększa najbliższą fakturę.", message="Brak terminu.")
    reviewer.do("reread", keep="")
    reviewer.wait()
    letter = reviewer.letter()
    assert "Uwaga: Do ujęcia w wezwaniu" in letter and "mnożnikiem 4" in letter and "(pkt 3.6)" in letter


def test_a_case_of_the_second_version_opens_whole(tmp_path):
    """The sample has no records, so its files are read first."""
    reviewer = Reviewer(shutil.copytree(SAVED.parent.parent / "v2/review", tmp_path / "dane"))
    (reviewer.url,) = (f"/documents/{each.key}" for each in reviewer.desk.store.documents() if each.notes().draft == 2)
    reviewer.wait()
    letter = reviewer.letter()
    for part in ("Urząd Próbny", "DRG.1.2026", "1 czerwca 2026", "Do ujęcia", "Brakująca grupa", "Obowiązek bez"):
        assert part in letter
    assert reviewer.form("own")["unsent"] == {"message": "Niedokończone zdanie"}
    assert "2040" in reviewer.text("law") and reviewer.get("/bill").status_code == 200
