"""Claim to verdict, with evidence."""
