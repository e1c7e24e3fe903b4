"""Results to text, JSON, documents and pictures."""
