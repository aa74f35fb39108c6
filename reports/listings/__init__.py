"""The results that `taryfa read`, `extract` and `rules` list."""
