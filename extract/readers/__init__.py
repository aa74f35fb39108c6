"""Readers: each turns one form of file into the page model."""
