"""What every layer may use, and what knows no Latin: seed tables, outputs and their formats, workers."""
