"""Results as ready text, shared by every format and handed to the templates."""
