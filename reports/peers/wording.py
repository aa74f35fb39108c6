from reports.wording import worded as in_words

__all__ = ["in_words"]
