"""Tagged texts stored in the database."""
