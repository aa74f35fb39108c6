"""From the files that a user names to tariffs, as read and as a person corrected them."""
