"""What is tried around the engine: spelling variants, numerals, abbreviations and guesses."""
