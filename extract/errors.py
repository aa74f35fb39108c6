"""Errors that a user can mend. Each carries its exit code and is worded from the catalogue by its cause."""

from typing import Any


class TaryfaError(Exception):
    """`cause` names an entry in the catalogue's errors; `values` fill its blanks."""

    exit_code = 5

    def __init__(self, cause: str, /, **values: object) -> None:
        super().__init__(cause)
        self.cause = cause
        self.values = {name: str(value) for name, value in values.items()}

    def __str__(self) -> str:
        details = ", ".join(f"{name}: {value}" for name, value in self.values.items())
        return f"{self.cause} ({details})" if details else self.cause

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.cause,), self.__dict__


class UsageError(TaryfaError):
    """A wrong argument, or a faulty configuration, waiver or law file."""

    exit_code = 2


class InputError(TaryfaError):
    """A document that is unreadable, past a limit, or not a gas tariff."""

    exit_code = 3
