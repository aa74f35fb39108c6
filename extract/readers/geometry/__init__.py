"""From words and rules at their places to paragraphs and tables. Shared by text PDFs and scans."""
