"""The concepts that clauses are recognised by, as data.

`credits.outage_info` names the key `outage_info` in credits.toml: a list of phrases, of which any may match.

    przekrocz* ... moc*     words in order; `*` is any ending, `...` up to six other words
    cena|ceny gazu          `|` parts the choices for one word
    ~sprawdz*               `~` is with or without "nie"
    ^taryfa                 `^` is the start of the text
    wznowi* & informac*     `&` joins parts that may stand anywhere
    @topics.credits & !vat  `@` is another concept; `!` must not match

Case, diacritics and punctuation are ignored. "nie" is glued to the next word on both sides of the comparison, so
`pobiera*` does not match "nie pobiera", and `niedostosow*` matches however it is spelled.
"""

from extract.vocabulary.lookup import concepts, load, mentions

__all__ = ["concepts", "load", "mentions"]
