"""Markdown, HTML and LaTeX within a line, turned into the page model's plain notation."""

import html
import re

_MATH = re.compile(r"\$\$([^$]{1,2000})\$\$|\$([^$]{1,2000})\$|\\\((.{1,400}?)\\\)|\\\[(.{0,400}?=.{1,400}?)\\\]")
_SCRIPT_TAG = re.compile(r"<(sub|sup)>([^<]{0,60})</\1>", re.IGNORECASE)
_BREAK_TAG = re.compile(r"<(?:br|/p|/li|/div) ?/?>", re.IGNORECASE)
_STYLE_TAG = re.compile(
    r"</?(?:[biu]|em|strong|p|ul|ol|li|h[1-6]|center)>|</?(?:span|div|p"
    r"|font)(?: [a-z-]{2,10}=[^<>]{0,200})?>|<!--.{0,200}?-->"
)
_IMAGE = re.compile(r"!\[[^\[\]]{0,300}\]\([^()]{0,300}\)")
_LINK = re.compile(r"\[([^\[\]]{1,300})\]\((?:https?:|#)[^()]{0,300}\)")
_BOLD = re.compile(r"(?<!\\)\*\*(?!\))|(?<!\w)__|__(?!\w)|`")
_STARS = re.compile(r"\d,\d{2,5} ?\*\*|^\*\* ")
_ITALIC = re.compile(r"(?<![\w*\\)}])([*_])(?=[^\W_])([^*_]{1,400})(?<=[^\s\\])\1(?![\w*({])")
_PANDOC_SCRIPT = re.compile(r"(?<=\w)([~^])([\w,]{1,12})\1")
_ESCAPED = re.compile(r"\\([!-/:-@\[-`{-~])")

_COMMANDS = {
    "cdot": "·", "times": "×", "ast": "*", "div": "/", "leq": "≤", "le": "≤", "leqslant": "≤", "geq": "≥", "ge": "≥",
    "geqslant": "≥", "lt": "<", "gt": ">", "pm": "±", "sum": "Σ", "Sigma": "Σ", "Delta": "Δ", "mu": "µ", "circ": "°",
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "eta": "η", "lambda": "λ", "tau": "τ", "max": "max",
    "min": "min", "quad": " ", "qquad": " ",
}  # fmt: skip
_COMMAND = re.compile(r"\\([A-Za-z]+)")
_SPACING = re.compile(r"\\[,;: !\\]|~")
_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]{0,80}\}){0,120}\}){0,300})\}"
_WRAPPER = re.compile(r"\\(?:text|math|operatorname|mbox)[a-z]{0,4} ?\{([^{}]{0,200})\}")
_FRACTION = re.compile(rf"\\[dt]?frac ?{_GROUP} ?{_GROUP}")
_SHORT_SCRIPT = re.compile(r"([_^])([^\W_])")
_ATOM = re.compile(r"[\w,.]+(?:[_^]\{[^{}]*\})*")


def plain(text: str) -> str:
    if not any(sign in text for sign in "$\\<*_[&`~^"):
        return text
    parts, position = [], 0
    for match in _MATH.finditer(text):
        parts += [text[position : match.start()], _latex(match[match.lastindex or 1]).replace("*", r"\*")]
        position = match.end()
    return _prose("".join([*parts, text[position:]]))


def _prose(text: str) -> str:
    text = _SCRIPT_TAG.sub(lambda match: f"{'_' if match[1].lower() == 'sub' else '^'}{{{match[2]}}}", text)
    text = _STYLE_TAG.sub("", _BREAK_TAG.sub("\n", text))
    text = _LINK.sub(r"\1", _IMAGE.sub("", text))
    text = _ITALIC.sub(r"\2", text if _is_starred(text) else _BOLD.sub("", text))
    text = _PANDOC_SCRIPT.sub(lambda match: f"{'_' if match[1] == '~' else '^'}{{{match[2]}}}", text)
    return html.unescape(_ESCAPED.sub(r"\1", text))


def _is_starred(text: str) -> bool:
    """Two stars with no partner, after an amount or before their note, call a footnote."""
    return text.count("**") == 1 and bool(_STARS.search(text))


def _latex(source: str) -> str:
    text = _WRAPPER.sub(r"\1", _SPACING.sub(" ", source).replace("{,}", ",").replace(r"^\circ", "°"))
    for _ in range(3):
        text = _FRACTION.sub(lambda match: f"{_bracketed(match[1])}/{_bracketed(match[2])}", text)
    text = _COMMAND.sub(lambda match: _COMMANDS.get(match[1], ""), text)
    return _SHORT_SCRIPT.sub(r"\1{\2}", text).replace("^{°}", "°")


def _bracketed(text: str) -> str:
    text = text.strip()
    return text if _ATOM.fullmatch(text) else f"({text})"
