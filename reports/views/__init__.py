"""One view for each kind of result: its text, ready for any format and for the templates."""
