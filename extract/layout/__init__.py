"""From pages to a body of clauses, passages and whole tables."""
