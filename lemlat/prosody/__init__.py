"""Vowel quantities, stress and scansion."""
