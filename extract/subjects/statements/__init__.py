"""Reading each sentence once, into statements, and noting which of its words were claimed."""
