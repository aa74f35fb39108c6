"""The functions of the Python API. They read no taryfa.toml and print nothing."""
