"""Checks Polish gas tariffs against the law in force and against each other.

Only the names in __init__.pyi are public. Each is imported when first used, so that the command line starts quickly.
"""

from taryfa.exports import lazy_exports
from taryfa.shadowing import secure_packages

secure_packages()
__all__, __getattr__, __dir__ = lazy_exports()
