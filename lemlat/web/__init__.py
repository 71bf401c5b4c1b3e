"""The reader, the correction desk and the JSON API."""
