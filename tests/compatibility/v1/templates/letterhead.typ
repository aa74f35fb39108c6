// An office's own letterhead goes here, at the top of the PDF's first page.
