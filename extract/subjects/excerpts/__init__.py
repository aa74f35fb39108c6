"""The account of the text: every sentence and row, with the reader that claimed all of its words, if one did."""
