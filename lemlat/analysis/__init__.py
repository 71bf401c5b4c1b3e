"""From a word to its readings: the engine on a database, then the fallbacks."""
