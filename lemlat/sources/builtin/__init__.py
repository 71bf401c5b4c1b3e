"""The built-in lexicon, converted from Collatinus, Whitaker and seed_data/lexicon."""
