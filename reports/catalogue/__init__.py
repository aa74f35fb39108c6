"""Every sentence that a user reads, in Polish and English side by side.

A key's first part names a folder here, whose files are merged: `errors.empty_file`. Rules have a file each, so that a
check loads only those it needs: `rules.group-gap.says.gap`. An entry is a table with `pl` and `en`, each a Jinja
template with the filters of `Catalogue.filters`. The result is plain text, which a page must still escape.
"""

from reports.catalogue.lookup import FOLDER, Catalogue, catalogue, entry

__all__ = ["FOLDER", "Catalogue", "catalogue", "entry"]
