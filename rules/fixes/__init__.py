"""The corrections that rules carry. Their patterns stay uncompiled, since every check imports them."""
