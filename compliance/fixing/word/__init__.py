"""Finding, changing and commenting on the text of a .docx."""
