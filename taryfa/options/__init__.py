"""What a caller, a command line or taryfa.toml may ask for, and how that becomes checked settings."""
