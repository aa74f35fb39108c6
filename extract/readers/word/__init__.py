"""Word files, read from their XML as Word would show them with all tracked changes accepted."""
