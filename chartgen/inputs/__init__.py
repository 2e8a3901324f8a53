"""Reading what users write: numbers and units, TOML files, and CSV and xlsx tables."""
