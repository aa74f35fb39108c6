"""PDF files: the glyphs and strokes of each page, and which pages must be read from their pixels."""
