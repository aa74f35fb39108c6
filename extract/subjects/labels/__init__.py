"""What values are labelled with in every subject: groups, areas and gases."""
