"""The tabs of a document's screen. Each module has what its tab shows, as `context`, and the actions taken there."""
