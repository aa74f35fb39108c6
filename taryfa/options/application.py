"""The options of `application`."""

from taryfa.options.shared import DateOptions, LawOptions, ReadingOptions


class ApplicationOptions(ReadingOptions, DateOptions, LawOptions, total=False):
    pass
