"""What fills a database: our grammar, the two lexicons, or a Lemlat 3 dump."""
