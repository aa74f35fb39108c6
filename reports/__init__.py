"""From results to words, in Polish and English. Decides nothing."""
