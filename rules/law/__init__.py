"""The law as dated data: every value has its act, its place in it and its days in force."""

from rules.law.entries import Act, AverageWage, LawEntry
from rules.law.lookup import Law, history, law_for

__all__ = ["Act", "AverageWage", "Law", "LawEntry", "history", "law_for"]
