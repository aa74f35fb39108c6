"""Plain text and Markdown transcripts."""

from extract.pages import Document


def read_text(data: bytes) -> Document:
    # Imported here, so that the check of a PDF does not pay for it.
    from extract.readers.text.reader import read_transcript

    return read_transcript(data)
