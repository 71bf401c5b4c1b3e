"""What every layer may use, and what knows no Latin: seed tables, output files, escaping, workers."""
