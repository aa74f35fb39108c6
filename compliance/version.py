"""The program's version, which every report records."""

VERSION = "0.1.0"
