"""Text to values, and back: scanner -> lines -> parser -> reader, and the printer."""
