"""What the site does, apart from HTTP and HTML: looking up words, and reading and correcting texts."""
