"""A reviewer who works the page through its requests."""

import io
import json
import time
from html.parser import HTMLParser

from compliance.settings import Settings
from support.report_text import shown
from support.sample_reports import DEMO
from taryfa.review.app import create_app


class Reviewer:
    def __init__(self, folder):
        self.folder = folder
        self.app = create_app(folder, Settings())
        self.client = self.app.test_client()
        self.client.environ_base["HTTP_ORIGIN"] = "http://localhost"
        self.desk = self.app.extensions["desk"]

    def add(self, content=None, name="demo.pdf", to="/documents"):
        """Upload a file, and turn to the document that the page then leads to."""
        content = DEMO.read_bytes() if content is None else content.encode() if isinstance(content, str) else content
        self.url = self.client.post(to, data={"files": (io.BytesIO(content), name)}).location.partition("?")[0]
        self.wait()
        return self

    def add_to_case(self, action, content, name):
        return self.add(content, name, f"{self.url}/{action}")

    @property
    def document(self):
        return self.desk.store.find(self.url.rpartition("/")[2])

    def wait(self):
        deadline = time.monotonic() + 60
        while self.desk.reader.progress:
            assert time.monotonic() < deadline
            time.sleep(0.01)

    def do(self, action, /, **form):
        return shown(self.client.post(f"{self.url}/{action}", data=form, follow_redirects=True).data, "html")

    def get(self, path=""):
        return self.client.get(self.url + path)

    def text(self, tab="findings"):
        return shown(self.get(f"?tab={tab}").data, "html")

    def form(self, name, tab="findings"):
        """The hidden fields of a form as the page shows it now, and under `unsent` the text that it keeps."""
        forms = _Forms()
        forms.feed(self.get(f"?tab={tab}").text)
        return next(each for each in forms.found if each.get("form") == name)

    def result(self):
        return json.loads(self.get("/download/json").data)["documents"][0]

    def findings(self):
        return {each["rule"]: each for each in self.result()["findings"]}

    def letter(self):
        return shown(self.get("/download/docx").data, "docx")


class _Forms(HTMLParser):
    def __init__(self):
        super().__init__()
        self.found = []

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        if tag == "form":
            self.found.append({"unsent": json.loads(given["data-unsent"])} if "data-unsent" in given else {})
        elif tag == "input" and given.get("type") == "hidden":
            self.found[-1][given["name"]] = given["value"]
