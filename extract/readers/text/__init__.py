"""Plain text and Markdown transcripts."""

from extract.readers.text.reader import read_text

__all__ = ["read_text"]
