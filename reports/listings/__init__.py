"""What `taryfa read`, `extract` and `rules` show."""
