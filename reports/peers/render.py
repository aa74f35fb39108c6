from typing import Any as Result

from reports.render import render as render_peers

__all__ = ["Result", "render_peers"]
