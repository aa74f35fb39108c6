"""One writer for each format: `write(view, options)`."""
